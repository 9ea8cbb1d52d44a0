//! The model of a patch type, made from that of the type it changes.

use proc_macro2::TokenTree;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Generics, Ident, TypeParam, parse_quote};

use crate::diagnostics::Diagnostics;
use crate::model::{
    Action, Body, Container, DefaultValue, Docs, Field, Fields, Layout, Pipeline, Source, Step,
};
use crate::syntax::{Entry, bare_name, mentions, replace_self, standing_for};

/// The patch type that `entry` asks for.
pub fn of(
    target: &Container,
    entry: Option<&Entry>,
    diagnostics: &Diagnostics,
) -> Option<Container> {
    let Some(entry) = entry else {
        for nested in target.all_fields().filter_map(|field| field.patch.as_ref()) {
            diagnostics.at(
                nested,
                "`patch` on a field needs `#[validate(patch = ..)]` on the struct too",
            );
        }
        return None;
    };
    let name = entry
        .value("UserPatch")
        .and_then(|name| bare_name(name).ok_or_else(|| entry.misuse(" = UserPatch")));
    let name = diagnostics.keep(name)?;
    let Some(fields) = named_fields(target) else {
        diagnostics.at(
            entry,
            "`patch` goes on a struct that is read by its named fields",
        );
        return None;
    };
    refuse_transforms(&target.pipeline, diagnostics);
    let kept: Vec<_> = fields.on_wire().filter(|field| !field.read_only).collect();
    let read_only = fields.on_wire().filter(|field| field.read_only);
    let all = kept
        .iter()
        .map(|field| patch_field(field, &kept, target, diagnostics))
        .chain(read_only.map(|field| discarded_field(field, target)))
        .chain(marker_field(target, &kept))
        .collect();
    let description = format!(
        "Changes to `{}`. A field that is left out keeps its value.",
        target.name
    );
    Some(Container {
        ident: name.clone(),
        name: name.unraw().to_string(),
        body: Body::Struct(Fields {
            layout: Layout::Named,
            declared_layout: Layout::Named,
            all,
        }),
        // The type's own checks need the whole value, so they run when the patch is applied.
        pipeline: Pipeline {
            steps: Vec::new(),
            ..target.pipeline.clone()
        },
        json_schema: None,
        docs: Docs {
            description: Some(description),
            ..Docs::default()
        },
        generics: generics(target, &kept),
        is_patch: true,
        ..target.clone()
    })
}

/// The fields of a struct that is read by their names.
fn named_fields(target: &Container) -> Option<&Fields> {
    match &target.body {
        Body::Struct(fields) if fields.layout == Layout::Named && target.conversion.is_none() => {
            Some(fields)
        }
        _ => None,
    }
}

/// The target's generics, with the bounds under which its nested types have a patch at all.
fn generics(target: &Container, kept: &[&Field]) -> Generics {
    let mut generics = target.generics.clone();
    let krate = &target.krate;
    for TypeParam { ident, .. } in target.generics.type_params() {
        let is_it = |token: &TokenTree| match token {
            TokenTree::Ident(name) => name == ident || name == "Self",
            _ => false,
        };
        if kept
            .iter()
            .any(|field| field.patch.is_some() && mentions(&field.pipeline.ty, &is_it))
        {
            let bound = parse_quote!(#ident: #krate::Validate + 'static);
            generics.make_where_clause().predicates.push(bound);
        }
    }
    generics
}

fn patch_field(
    field: &Field,
    kept: &[&Field],
    target: &Container,
    diagnostics: &Diagnostics,
) -> Field {
    let mut field = Field {
        default: None,
        required: None,
        is_in_patch: true,
        ..field.clone()
    };
    let is_kept = |name: &syn::Member| kept.iter().any(|field| field.member == *name);
    for step in &mut field.pipeline.steps {
        // Only `ignore` can name a `read_only` sibling. Without it, every row counts.
        if let Action::Lookup {
            columns, siblings, ..
        } = &mut step.action
            && let Some(index) = siblings.iter().position(|sibling| !is_kept(sibling))
        {
            columns.remove(index);
            siblings.remove(index);
        }
    }
    field
        .pipeline
        .steps
        .retain(|step| step.action.siblings().iter().all(is_kept));
    // A `cross_check` takes whole values, which only `apply` has of a nested patch.
    let is_nested = |name| {
        kept.iter()
            .any(|own| own.member == name && own.patch.is_some())
    };
    field.pipeline.steps.retain(|step| {
        step.action.cross_check().is_none()
            || !step.action.siblings().iter().cloned().any(is_nested)
    });
    field.pipeline.merges_default = false;
    if field.patch.is_some() {
        refuse_transforms(&field.pipeline, diagnostics);
        let ty = &field.pipeline.ty;
        let krate = &target.krate;
        let patch = quote!(<#ty as #krate::__private::patch::Patchable>::Patch);
        field.pipeline.ty = syn::Type::Verbatim(standing_for(ty, patch));
        field
            .pipeline
            .steps
            .retain(|step| matches!(step.action, Action::RuleIfGiven(_)));
        field.source = Source::Validate;
        (field.schema_as, field.sent_as) = (None, None);
    } else if field.is_flattened {
        field.needs_all_keys = true;
        // A map is merged by key, so only `apply` has the whole that these are about.
        if !field.has_transform() {
            let is_about_whole =
                |step: &Step| matches!(step.action, Action::Rule(_) | Action::Check(_));
            field.pipeline.steps.retain(|step| !is_about_whole(step));
        }
    }
    for pipeline in field.pipelines_mut() {
        outside_target(pipeline, target);
    }
    field
}

/// The field that takes the keys of a `read_only` one, and ignores their values.
fn discarded_field(field: &Field, target: &Container) -> Field {
    let (ty, source) = match field.is_flattened {
        true => (field.pipeline.ty.clone(), field.source.clone()),
        false => (parse_quote!(__v::Value), Source::Validate),
    };
    let mut discarded = Field {
        key: field.key.clone(),
        aliases: field.aliases.clone(),
        source,
        is_flattened: field.is_flattened,
        is_discarded: true,
        is_hidden: field.is_hidden,
        read_only: true,
        ..Field::new(field.member.clone(), field.vis.clone(), ty)
    };
    outside_target(&mut discarded.pipeline, target);
    discarded
}

/// The field that uses the target's type and lifetime parameters, if the others leave one unused.
fn marker_field(target: &Container, kept: &[&Field]) -> Option<Field> {
    let generics = &target.generics;
    let types = generics.type_params().map(|param| &param.ident);
    let lifetimes = generics.lifetimes().map(|param| &param.lifetime.ident);
    let is_used = |parameter: &Ident| {
        let is_it = |token: &TokenTree| matches!(token, TokenTree::Ident(name) if name == parameter || name == "Self");
        kept.iter()
            .any(|field| mentions(&field.pipeline.ty, &is_it))
    };
    if types.chain(lifetimes).all(is_used) {
        return None;
    }
    let (ident, (_, arguments, _)) = (&target.ident, generics.split_for_impl());
    let ty = parse_quote!(::core::marker::PhantomData<fn() -> #ident #arguments>);
    Some(Field {
        source: Source::Skipped,
        default: Some(DefaultValue::Trait),
        ..Field::new(parse_quote!(__marker), target.vis.clone(), ty)
    })
}

/// In the patch's own impls, `Self` would mean the patch.
fn outside_target(pipeline: &mut Pipeline, target: &Container) {
    let ident = &target.ident;
    let (_, generics, _) = target.generics.split_for_impl();
    let turbofish = generics.as_turbofish();
    let path = quote!(#ident #turbofish);
    pipeline.rewrite(&|tokens| replace_self(tokens, &path));
}

fn refuse_transforms(pipeline: &Pipeline, diagnostics: &Diagnostics) {
    for step in &pipeline.steps {
        if let Action::Transform(hook) = &step.action {
            diagnostics.at(
                &hook.function,
                "a `transform` needs the whole value, which a patch does not have",
            );
        }
    }
}
