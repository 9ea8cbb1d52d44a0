//! Enums whose input names the variant, read as the typed reader reads them.

use serde_json::{Map, Value};

use super::edit::Parts;
use super::part_key::PartKey;
use super::scalar::with_scalar;
use super::{Edit, Interpreter};
use crate::error::{Segment, Violation};
use crate::expect::tree::{Enum, Object, Tagging};
use crate::read::shape::{Unclaimed, VariantContent, VariantKey, Variants};

impl<'a> Interpreter<'a> {
    pub(super) fn tagged(&mut self, tagged: &'a Enum, input: &Value) -> Edit {
        let is_external = matches!(tagged.tagging, Tagging::External);
        let entries = input
            .as_object()
            .filter(|_| !is_external || tagged.variants.has_content());
        let Some(entries) = entries else {
            return self.not_an_object(tagged, input);
        };
        let outer = self
            .sharing_of(entries)
            .is_none()
            .then(|| self.share(entries));
        let edit = match &tagged.tagging {
            Tagging::External => self.external(tagged, entries, outer.is_some()),
            Tagging::Internal(tag) => self.internal(tagged, tag, input),
            Tagging::Adjacent(tag, holders) => self.adjacent(tagged, (tag, holders), input),
        };
        match outer {
            Some(outer) => self.unshare(outer, entries, edit),
            None => edit,
        }
    }

    /// Reads the name of a variant, and records in `self.variant` which it is.
    pub(super) fn name(&mut self, variants: &Variants, input: &Value) -> Edit {
        let count = self.coercion.count;
        match with_scalar(input, |scalar| variants.named(&mut self.coercion, scalar)) {
            Ok(index) => {
                self.variant = Some(index);
                match variants.names[index] {
                    name if input == name => Edit::Keep,
                    name if self.coercion.count == count => Edit::Set(name.into()),
                    name => Edit::Coerced(name.into()),
                }
            }
            Err(violation) => self.parse_error(violation, input),
        }
    }

    fn not_an_object(&mut self, tagged: &Enum, input: &Value) -> Edit {
        let variants = tagged.variants;
        if !matches!(tagged.tagging, Tagging::External) || !variants.takes_bare_name() {
            return self.parse_error(Violation::wrong_type("term.object"), input);
        }
        self.variant = None;
        let edit = self.name(variants, input);
        match self.variant.map(|index| variants.bare(index)) {
            Some(Err(violation)) => self.parse_error(violation, &Value::Null),
            _ => edit,
        }
    }

    fn external(
        &mut self,
        tagged: &'a Enum,
        entries: &Map<String, Value>,
        owns_object: bool,
    ) -> Edit {
        let Some((index, position)) = self.only_key(tagged.variants, entries, owns_object) else {
            return Edit::Failed;
        };
        let Some((key, content)) = entries.iter().nth(position) else {
            return Edit::Failed;
        };
        let name = tagged.variants.names[index];
        let mark = self.context.mark();
        self.context.report.key_use.used += 1;
        let outer = self.enter(PartKey::Key(name), content);
        let mut edit = self.node(tagged.contents[index].node(), content);
        self.position = outer;
        if self.context.report.grew(mark) {
            self.context
                .report
                .nest_under(mark, &Segment::Key(name.into()), None);
        }
        if owns_object
            && tagged.variants.holds[index] == VariantContent::Nothing
            && edit.has_value()
        {
            return Edit::Set(name.into());
        }
        if key != name {
            edit.rename(name.to_owned(), false);
        }
        let mut parts = Parts::default();
        parts.claim(position, edit);
        parts.into()
    }

    /// The variant and the position of the one key that names one. In an object that the enum has
    /// to itself, there must be no other key.
    fn only_key(
        &mut self,
        variants: &Variants,
        entries: &Map<String, Value>,
        owns_object: bool,
    ) -> Option<(usize, usize)> {
        let claims = &mut self.sharing.as_mut()?.claims;
        let mut search = VariantKey::new(variants, owns_object);
        for (position, key) in entries.keys().enumerate() {
            let key = self.files.repeats.sent_key(key);
            if !claims.is_claimed(position) && search.claims(key, position, &mut self.coercion) {
                claims.claim(position);
            }
        }
        let found = search.finish(&mut self.coercion).map_err(|violation| {
            self.undecide();
            self.parse_error(violation, &Value::Null)
        });
        found.ok()
    }

    /// Reads the tag, and gives its variant.
    fn tag(&mut self, tag: &'a Object, input: &Value) -> Option<(usize, Edit)> {
        // Not even sparse data can do without it.
        let sparse = std::mem::take(&mut self.sparse);
        self.variant = None;
        let edit = self.object(tag, input);
        self.sparse = sparse;
        if self.variant.is_none() {
            self.undecide();
        }
        self.variant
            .filter(|_| !self.is_halted())
            .map(|index| (index, edit))
    }

    fn undecide(&mut self) {
        if let Some(sharing) = &mut self.sharing {
            sharing.claims.treat_unclaimed(Unclaimed::Undecided);
        }
    }

    fn internal(&mut self, tagged: &'a Enum, tag: &'a Object, input: &Value) -> Edit {
        let Some((index, edit)) = self.tag(tag, input) else {
            return Edit::Failed;
        };
        if tagged.variants.other == Some(index) {
            self.undecide();
        }
        if tagged.variants.holds[index] == VariantContent::Nothing {
            return edit;
        }
        edit.merge(self.part(tagged.contents[index].node(), input))
    }

    fn adjacent(
        &mut self,
        tagged: &'a Enum,
        (tag, holders): (&'a Object, &'a [Object]),
        input: &Value,
    ) -> Edit {
        let Some((index, edit)) = self.tag(tag, input) else {
            return Edit::Failed;
        };
        let before = self.claimed(input);
        let outer = self.content_holder.replace(&holders[index]);
        let edit = edit.merge(self.object(&holders[index], input));
        self.content_holder = outer;
        let is_absent = self.claimed(input) == before;
        if is_absent
            && tagged.variants.holds[index] != VariantContent::Nothing
            && edit.has_value()
            && !self.sparse
        {
            let content = tagged.contents[index].node();
            if !self
                .apart(|run| run.node(content, &Value::Null))
                .has_value()
            {
                return Edit::Failed;
            }
        }
        edit
    }
}
