//! The operations of a router with their routes, independent of the web framework.

use validation_core::processor::Processor;

use super::operation::Operation;
use super::template;

/// A method of HTTP that OpenAPI knows, in upper case.
pub(super) type Method = &'static str;

/// One route. `R` is what the framework needs to build it later.
pub(super) struct Endpoint<R> {
    pub path: String,
    /// `None` for an undocumented route.
    pub operation: Option<(Method, Operation)>,
    pub processor: Option<Processor>,
    #[cfg_attr(not(feature = "actix-web"), expect(dead_code))]
    pub route: R,
}

/// The handlers of one path, before it is known.
pub(super) struct Methods<R>(pub Vec<(Method, Operation, R)>);

impl<R> Methods<R> {
    pub fn rename_last(&mut self, id: &str) {
        if let Some((_, operation, _)) = self.0.last_mut() {
            id.clone_into(&mut operation.id);
        }
    }

    pub fn describe(&mut self, describe: impl Fn(&mut Operation)) {
        for (_, operation, _) in &mut self.0 {
            describe(operation);
        }
    }
}

/// The routes of one router, and what holds for all of them.
pub(super) struct Endpoints<R> {
    pub list: Vec<Endpoint<R>>,
    pub tags: Vec<String>,
    pub processor: Option<Processor>,
}

impl<R> Endpoints<R> {
    pub const fn new() -> Self {
        Self {
            list: Vec::new(),
            tags: Vec::new(),
            processor: None,
        }
    }

    pub fn add(&mut self, path: &str, methods: Methods<R>) {
        for (method, operation, route) in methods.0 {
            self.push(path, Some((method, operation)), route);
        }
    }

    pub fn push(&mut self, path: &str, operation: Option<(Method, Operation)>, route: R) {
        self.list.push(Endpoint {
            path: path.to_owned(),
            operation,
            processor: None,
            route,
        });
    }

    /// Takes in the routes of another router, under `prefix` if there is one.
    pub fn include(&mut self, prefix: Option<&str>, other: Self) {
        for mut endpoint in other.into_list() {
            if let Some(prefix) = prefix {
                endpoint.path = template::join(prefix, &endpoint.path);
            }
            self.list.push(endpoint);
        }
    }

    pub fn describe(&mut self, describe: impl Fn(&mut Operation)) {
        let operations = self.list.iter_mut().flat_map(|each| &mut each.operation);
        operations.for_each(|(_, operation)| describe(operation));
    }

    /// Gives `processor` to each route that has none yet.
    pub fn fall_back_to(&mut self, processor: &Processor) {
        for endpoint in &mut self.list {
            endpoint.processor.get_or_insert_with(|| processor.clone());
        }
    }

    /// Returns the routes, each with the tags and the processor of the router.
    pub fn into_list(mut self) -> Vec<Endpoint<R>> {
        if let Some(processor) = self.processor.take() {
            self.fall_back_to(&processor);
        }
        let tags = std::mem::take(&mut self.tags);
        self.describe(|operation| {
            for tag in &tags {
                if !operation.tags.contains(tag) {
                    operation.tags.push(tag.clone());
                }
            }
        });
        self.list
    }
}

/// Calls `$define!` with the function name and the constant of each method.
macro_rules! for_each_method {
    ($define:ident) => {
        $define!(get GET);
        $define!(post POST);
        $define!(put PUT);
        $define!(patch PATCH);
        $define!(delete DELETE);
        $define!(head HEAD);
        $define!(options OPTIONS);
        $define!(trace TRACE);
    };
}

pub(super) use for_each_method;
