//! Both frameworks on loopback, each on a thread of its own.

use std::net::{SocketAddr, TcpListener};
use std::thread;

use actix_web::dev::Service;
use actix_web::web::{Data, PayloadConfig};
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
        let spawn = |serve: fn(TcpListener, Setup)| {
            let listener = TcpListener::bind("127.0.0.1:0").unwrap();
            let (address, setup) = (listener.local_addr().unwrap(), setup.clone());
            thread::spawn(move || serve(listener, setup));
            address
        };
        Self {
            axum: spawn(serve_axum),
            actix: spawn(serve_actix),
        }
    }

    /// The response, on which the two frameworks must agree.
    #[track_caller]
    pub fn send(&self, request: Request) -> Response {
        let response = request.send(self.axum);
        assert_eq!(response, request.send(self.actix), "axum, then actix-web");
        response
    }
}

#[tokio::main(flavor = "current_thread")]
async fn serve_axum(listener: TcpListener, setup: Setup) {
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
    listener.set_nonblocking(true).unwrap();
    let listener = tokio::net::TcpListener::from_std(listener).unwrap();
    axum::serve(listener, app).await.unwrap();
}

fn serve_actix(listener: TcpListener, setup: Setup) {
    let app = move || {
        let mut app = routes!(App::new(), actix_web::web::to);
        if let Some(processor) = setup.state.clone() {
            app = match setup.is_in_data {
                true => app.app_data(Data::new(processor)),
                false => app.app_data(processor),
            };
        }
        if let Some(limit) = setup.body_limit {
            app = app.app_data(PayloadConfig::new(limit));
        }
        let extension = setup.extension.clone();
        app.wrap_fn(move |request, service| {
            if let Some(processor) = extension.clone() {
                request.extensions_mut().insert(processor);
            }
            service.call(request)
        })
    };
    actix_web::rt::System::new().block_on(async {
        let server = HttpServer::new(app).workers(1).disable_signals();
        server.listen(listener).unwrap().run().await.unwrap();
    });
}
