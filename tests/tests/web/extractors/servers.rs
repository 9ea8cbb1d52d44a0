//! Both frameworks on loopback, each on a thread of its own.

use std::net::{SocketAddr, TcpListener};
use std::thread;

use actix_web::dev::Service;
use actix_web::web::{Data, PayloadConfig, ServiceConfig};
use actix_web::{App, HttpMessage, HttpServer};
use axum::extract::DefaultBodyLimit;
use axum::{Extension, Router};
use validation::Processor;

use super::client::{Request, Response};
use super::handlers::{self, Account, Colour, IdOrAddress, Member, Place, Year};

/// Adds each route to `$app`, for the method router `$any`.
macro_rules! routes {
    ($app:expr, $any:path) => {
        $app.route("/json", $any(handlers::json::<Member>))
            .route("/form", $any(handlers::form))
            .route("/multipart", $any(handlers::multipart))
            .route("/query", $any(handlers::query))
            .route("/struct/{street}/{number}", $any(handlers::path::<Place>))
            .route(
                "/tuple/{street}/{number}",
                $any(handlers::path::<(String, u32)>),
            )
            .route("/text/{text}", $any(handlers::path::<String>))
            .route("/uuid/{id}", $any(handlers::path::<uuid::Uuid>))
            .route("/colour/{colour}", $any(handlers::path::<Colour>))
            .route("/either/{host}", $any(handlers::path::<IdOrAddress>))
            .route("/year/{year}", $any(handlers::path::<Year>))
            .route("/misfit/{a}/{b}", $any(handlers::path::<u32>))
            .route("/misnamed/{id}", $any(handlers::path::<Place>))
            .route("/short/{id}", $any(handlers::path::<(u32, u32)>))
            .route("/single/{id}", $any(handlers::path::<(u32,)>))
            .route(
                "/pairs/{a}/{b}",
                $any(handlers::path::<Vec<(String, String)>>),
            )
            .route("/maybe", $any(handlers::optional_path))
            .route("/maybe/{id}", $any(handlers::optional_path))
            .route("/submitted-parts", $any(handlers::submitted_parts))
            .route("/optional", $any(handlers::optional))
            .route("/own-response", $any(handlers::own_response))
            .route("/own-errors", $any(handlers::own_errors))
            .route("/warnings", $any(handlers::warnings))
            .route("/submitted", $any(handlers::submitted))
            .route("/accounts", $any(handlers::json::<Account>))
            .route("/accounts/{id}", $any(handlers::update))
    };
}

#[derive(Clone, Default)]
pub struct Setup {
    /// The processor in the application's state.
    pub state: Option<Processor>,
    /// Whether actix-web gets that processor inside a `Data`.
    pub is_in_data: bool,
    /// The processor that a middleware puts into each request.
    pub extension: Option<Processor>,
    /// The framework's own limit.
    pub body_limit: Option<usize>,
}

pub struct Servers {
    pub axum: SocketAddr,
    pub actix: SocketAddr,
}

impl Servers {
    pub fn plain() -> Self {
        Self::start(Setup::default())
    }

    pub fn with(processor: Processor) -> Self {
        Self::start(Setup {
            state: Some(processor),
            ..Setup::default()
        })
    }

    pub fn start(setup: Setup) -> Self {
        let router = axum_router(setup.clone());
        Self::of(router, move |config| configure_actix(config, setup.clone()))
    }

    pub fn of(
        router: Router,
        configure: impl Fn(&mut ServiceConfig) + Clone + Send + 'static,
    ) -> Self {
        let bind = || TcpListener::bind("127.0.0.1:0").unwrap();
        let (axum, actix) = (bind(), bind());
        let servers = Self {
            axum: axum.local_addr().unwrap(),
            actix: actix.local_addr().unwrap(),
        };
        thread::spawn(move || serve_axum(axum, router));
        thread::spawn(move || serve_actix(actix, configure));
        servers
    }

    /// The response, on which the two frameworks must agree.
    #[track_caller]
    pub fn send(&self, request: Request) -> Response {
        let response = request.send(self.axum);
        assert_eq!(response, request.send(self.actix), "axum, then actix-web");
        response
    }

    /// One header of the response, on which the two frameworks must agree.
    #[track_caller]
    pub fn header(&self, request: Request, name: &str) -> String {
        let value = request.response_header(self.axum, name);
        assert_eq!(
            value,
            request.response_header(self.actix, name),
            "axum, then actix-web"
        );
        value
    }
}

fn axum_router(setup: Setup) -> Router {
    let mut app = match setup.state {
        Some(processor) => routes!(Router::new(), axum::routing::any).with_state(processor),
        None => routes!(Router::new(), axum::routing::any),
    };
    if let Some(processor) = setup.extension {
        app = app.layer(Extension(processor));
    }
    if let Some(limit) = setup.body_limit {
        app = app.layer(DefaultBodyLimit::max(limit));
    }
    app
}

fn configure_actix(config: &mut ServiceConfig, setup: Setup) {
    match setup.state {
        Some(processor) if setup.is_in_data => _ = config.app_data(Data::new(processor)),
        Some(processor) => _ = config.app_data(processor),
        None => {}
    }
    if let Some(limit) = setup.body_limit {
        config.app_data(PayloadConfig::new(limit));
    }
    let scope = routes!(actix_web::web::scope(""), actix_web::web::to);
    config.service(scope.wrap_fn(move |request, service| {
        if let Some(processor) = setup.extension.clone() {
            request.extensions_mut().insert(processor);
        }
        service.call(request)
    }));
}

#[tokio::main(flavor = "current_thread")]
async fn serve_axum(listener: TcpListener, app: Router) {
    listener.set_nonblocking(true).unwrap();
    let listener = tokio::net::TcpListener::from_std(listener).unwrap();
    axum::serve(listener, app).await.unwrap();
}

fn serve_actix(
    listener: TcpListener,
    configure: impl Fn(&mut ServiceConfig) + Clone + Send + 'static,
) {
    let app = move || App::new().configure(&configure);
    actix_web::rt::System::new().block_on(async {
        let server = HttpServer::new(app).workers(1).disable_signals();
        server.listen(listener).unwrap().run().await.unwrap();
    });
}
