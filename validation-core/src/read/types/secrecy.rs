//! `SecretString` and `SecretBox`, which are always `write_only`.

use secrecy::zeroize::Zeroize;
use secrecy::{ExposeSecret, ExposeSecretMut, SecretBox, SecretString};
use serde_json::Value;

use crate::context::Context;
use crate::error::Secret;
use crate::read::one_way::{OneWayField, Reset, Search};
use crate::read::patch::{Carry, WireKey};
use crate::read::{Reader, Validate};
use crate::value::{Kind, TypeInfo, View};

const fn write_only(info: TypeInfo) -> TypeInfo {
    TypeInfo {
        write_only: true,
        ..info
    }
}

/// Reads a `T`, and keeps what was sent out of the errors. In a response it gives the default,
/// which also covers a secret that is no field of its own, such as an item of a list.
fn read_secret<T: Validate + Default>(reader: &mut Reader<'_>) -> Option<T> {
    if reader.context.settings.hides(false, true) {
        return reader.skip().map(|()| T::default());
    }
    let mark = reader.context.mark();
    let value = T::read_from(reader);
    if reader.context.report.grew(mark) {
        let secret = || Secret::new(value.as_ref().and_then(T::to_wire).as_ref(), true);
        reader.context.report.conceal(mark, secret);
    }
    value
}

/// Shows a secret to a search as a `write_only` field, wherever it stands.
fn visit(search: &mut Search<'_>, secret: &impl Validate, blank: impl Fn() -> Option<Value>) {
    search.visit(&OneWayField {
        read_only: false,
        write_only: true,
        is_secret: true,
        is_default: &|| secret.to_wire().is_some_and(|json| Some(json) == blank()),
        wire: &|| secret.to_wire(),
    });
}

impl Validate for SecretString {
    const KIND: Kind = Kind::Text;
    const INFO: TypeInfo = write_only(String::INFO);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        read_secret::<String>(reader).map(Self::from)
    }

    fn as_view(&self) -> View<'_> {
        View::Text(self.expose_secret())
    }

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        let mut text = self.expose_secret().to_owned();
        edit(&mut text);
        *self = text.as_str().into();
        text.zeroize();
    }

    fn find_one_way(&self, search: &mut Search<'_>) {
        visit(search, self, || Some("".into()));
    }

    fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
        reset.field(self, false, true, || Some(Self::default()));
    }
}

/// Needs `Default` for the value that it has in a response.
impl<T: Validate + Zeroize + Default> Validate for SecretBox<T> {
    const KIND: Kind = T::KIND;
    const INFO: TypeInfo = write_only(T::INFO);

    fn read_from(reader: &mut Reader<'_>) -> Option<Self> {
        read_secret(reader).map(Box::new).map(Self::new)
    }

    fn as_view(&self) -> View<'_> {
        self.expose_secret().as_view()
    }

    fn to_wire(&self) -> Option<Value> {
        self.expose_secret().to_wire()
    }

    fn check_rules(&self, context: &mut Context<'_>) {
        if context.settings.hides(false, true) {
            return;
        }
        let mark = context.mark();
        self.expose_secret().check_rules(context);
        if context.report.grew(mark) {
            let secret = || Secret::new(self.to_wire().as_ref(), true);
            context.report.conceal(mark, secret);
        }
    }

    fn absent() -> Option<Self> {
        T::absent().map(Box::new).map(Self::new)
    }

    fn is_absent(&self) -> bool {
        self.expose_secret().is_absent()
    }

    fn edit_text(&mut self, edit: impl FnOnce(&mut String)) {
        self.expose_secret_mut().edit_text(edit);
    }

    fn carry_over_stored(&mut self, stored: &mut Self, is_flattened: bool, carry: &mut Carry) {
        let (new, stored) = (self.expose_secret_mut(), stored.expose_secret_mut());
        new.carry_over_stored(stored, is_flattened, carry);
    }

    fn list_patch_keys(&self, keys: &mut Vec<WireKey>) {
        self.expose_secret().list_patch_keys(keys);
    }

    fn find_one_way(&self, search: &mut Search<'_>) {
        visit(search, self, || T::default().to_wire());
        self.expose_secret().find_one_way(search);
    }

    fn reset_hidden_fields(&mut self, reset: &mut Reset<'_>) {
        if !reset.field(self, false, true, || Some(Self::default())) {
            self.expose_secret_mut().reset_hidden_fields(reset);
        }
    }
}
