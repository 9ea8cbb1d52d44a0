//! Lookups on a connection that the caller holds.
//!
//! A `Processor` owns its [`Lookup`], so that cannot borrow the connection. It sends each query to
//! a future that does, and that is polled beside the caller's own.

use std::pin::Pin;

use futures_channel::{mpsc, oneshot};
use futures_util::StreamExt;
use validation_core::lookup::{Found, Lookup, Query};

use super::dialect::Dialect;
use super::error::LookupError;
use super::finder::Finder;

const GIVEN_BACK: &str = "the `Database` is used after its connection was given back";

type Request = (Query, oneshot::Sender<sqlx::Result<Vec<bool>>>);

/// The queries that wait for the connection.
pub struct Requests(mpsc::UnboundedReceiver<Request>);

pub(super) struct Borrowed(mpsc::UnboundedSender<Request>);

impl Borrowed {
    pub fn new() -> (Self, Requests) {
        let (sender, receiver) = mpsc::unbounded();
        (Self(sender), Requests(receiver))
    }
}

impl Lookup for Borrowed {
    fn find<'a>(&'a self, query: &'a Query) -> Found<'a> {
        Box::pin(async move {
            let (reply, answer) = oneshot::channel();
            let request = (query.clone(), reply);
            self.0.unbounded_send(request).map_err(|_| GIVEN_BACK)?;
            let answer = answer.await.map_err(|_| GIVEN_BACK)?;
            Ok(answer.map_err(|cause| LookupError::new(query, cause))?)
        })
    }
}

/// A connection of one of the three drivers. Other crates cannot name it.
pub trait Connection: Send {
    /// Answers `requests` until no more can come.
    fn serve(&mut self, requests: Requests) -> Pin<Box<dyn Future<Output = ()> + Send + '_>>;
}

async fn serve<D: Dialect>(connection: &mut D::Connection, mut requests: Requests) {
    // Column types are read anew, since a connection can have tables or a search path of its own.
    let finder = Finder::<D>::new();
    while let Some((query, reply)) = requests.0.next().await {
        // No one waits for the answer if the check was dropped.
        let _ = reply.send(finder.find(connection, &query).await);
    }
}

macro_rules! connections {
    ($($feature:literal: $connection:ty, $driver:ty;)*) => {$(
        #[cfg(feature = $feature)]
        impl Connection for $connection {
            fn serve(
                &mut self,
                requests: Requests,
            ) -> Pin<Box<dyn Future<Output = ()> + Send + '_>> {
                Box::pin(serve::<$driver>(self, requests))
            }
        }
    )*};
}

connections! {
    "mysql": sqlx::MySqlConnection, sqlx::MySql;
    "postgres": sqlx::PgConnection, sqlx::Postgres;
    "sqlite": sqlx::SqliteConnection, sqlx::Sqlite;
}
