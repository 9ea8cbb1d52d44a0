//! Spells types, and notes what they need imported.

use super::Printer;
use crate::model::{Checked, Type};

impl Printer<'_> {
    pub(super) fn ty(&mut self, value: &Checked) -> String {
        let ty = match &value.ty {
            Type::Any => self.import("validation::serde_json", "Value"),
            Type::Null => "()".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Integer(name) => (*name).to_owned(),
            Type::Float => "f64".to_owned(),
            Type::Text => "String".to_owned(),
            Type::Media => self.import("validation", "MediaString"),
            Type::Date => self.import("validation::chrono", "NaiveDate"),
            Type::DateTime => {
                let zone = self.import("validation::chrono", "FixedOffset");
                format!("{}<{zone}>", self.import("validation::chrono", "DateTime"))
            }
            Type::List(item) => format!("Vec<{}>", self.ty(item)),
            Type::Map(_, entry) => {
                let map = self.import("std::collections", "BTreeMap");
                format!("{map}<String, {}>", self.ty(entry))
            }
            Type::Item(id) => self.names[id].clone(),
            Type::Boxed(id) => format!("Box<{}>", self.names[id]),
        };
        if value.is_nullable {
            format!("Option<{ty}>")
        } else {
            ty
        }
    }

    fn import(&mut self, module: &'static str, name: &'static str) -> String {
        self.imports.insert((module, name));
        name.to_owned()
    }
}
