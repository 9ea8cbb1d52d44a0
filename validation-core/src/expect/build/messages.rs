//! What errors and exported schemas say about a value.

use serde_json::Value;

use crate::error::MessageOverride;
use crate::expect::tree::Action;
use crate::expect::{Expect, SchemaError};
use crate::grammar::template;

impl Expect {
    /// Sets the message of the `required`, rule, assert or transform that was added last. It is a
    /// template: `"{field} must be even."`.
    ///
    /// ```
    /// use validation::serde_json::json;
    /// use validation::{Expect, Processor};
    ///
    /// let expect = Expect::string().min(8).message("Use {min} characters or more.");
    /// let errors = Processor::new().process(&expect, &json!("short")).unwrap_err();
    /// assert_eq!(errors.messages(), ["Use 8 characters or more."]);
    /// ```
    pub fn message(self, template: impl Into<String>) -> Self {
        let template = template.into();
        self.override_message("message", |overrides| {
            check_template(&template)?;
            overrides.message = Some(template.into());
            Ok(())
        })
    }

    /// Sets the code of the `required`, rule, assert or transform that was added last.
    pub fn code(self, code: impl Into<String>) -> Self {
        self.override_message("code", |overrides| {
            overrides.code = Some(code.into().into());
            Ok(())
        })
    }

    fn override_message(
        self,
        method: &str,
        change: impl FnOnce(&mut MessageOverride) -> Result<(), SchemaError>,
    ) -> Self {
        self.try_with(|node| {
            if node.newest_step.is_none() && node.required == Some(true) {
                return change(node.missing.get_or_insert_default());
            }
            let step = node.newest_step.map(|place| &mut node.steps[place]);
            let step = step.filter(|step| !matches!(step.action, Action::Clean(_)));
            let cause = || SchemaError::new(format!("`{method}` must follow a rule or a hook"));
            change(step.ok_or_else(cause)?.overrides.get_or_insert_default())
        })
    }

    /// Sets what messages call this field.
    pub fn label(self, label: impl Into<String>) -> Self {
        self.with(|node| node.meta.label = Some(label.into().into()))
    }

    /// Sets the `title` of the exported schema.
    pub fn title(self, title: impl Into<String>) -> Self {
        self.with(|node| node.annotations.set("title", title.into()))
    }

    /// Sets the `description` of the exported schema.
    pub fn description(self, description: impl Into<String>) -> Self {
        self.with(|node| node.annotations.set("description", description.into()))
    }

    /// Adds to the `examples` of the exported schema.
    pub fn example(self, example: impl Into<Value>) -> Self {
        self.with(|node| node.annotations.append("examples", example.into()))
    }
}

pub(super) fn check_template(template: &str) -> Result<(), SchemaError> {
    let malformed = |_| SchemaError::new(format!("a brace is unmatched in `{template}`"));
    template::parse(template).map(drop).map_err(malformed)
}
