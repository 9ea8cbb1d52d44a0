//! How a handler carries its description: in the type of the future that it returns.

use std::marker::PhantomData;
use std::pin::Pin;
use std::task::{Context, Poll};

use pin_project_lite::pin_project;

use super::operation::Operation;

/// A function with [`#[operation]`](macro@super::operation), whose arguments are `Args`.
#[diagnostic::on_unimplemented(
    message = "this handler is not described",
    label = "not a function with `#[operation]`",
    note = "put `#[validation::api::operation]` on the function, or add it with \
            `undocumented_route`"
)]
pub trait OperationHandler<Args> {
    #[doc(hidden)]
    fn operation() -> Operation;
}

/// What a function with `#[operation]` returns.
#[must_use = "futures do nothing unless you `.await` or poll them"]
pub trait OperationFuture: Future {
    /// Describes the function.
    fn operation() -> Operation;
}

/// The type that `#[operation]` declares for one function.
pub trait Signature {
    /// Describes the function.
    fn operation() -> Operation;
}

pin_project! {
    /// The future `F` of the function that `S` describes.
    pub struct Described<S, F> {
        #[pin]
        future: F,
        signature: PhantomData<fn() -> S>,
    }
}

/// Marks `future` as that of the function that `S` describes.
#[inline]
pub fn described<S, F>(future: F) -> Described<S, F> {
    Described {
        future,
        signature: PhantomData,
    }
}

impl<S, F: Future> Future for Described<S, F> {
    type Output = F::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        self.project().future.poll(context)
    }
}

impl<S: Signature, F: Future> OperationFuture for Described<S, F> {
    fn operation() -> Operation {
        S::operation()
    }
}

macro_rules! handlers {
    ($($first:ident $($argument:ident)*)?) => {
        #[diagnostic::do_not_recommend]
        impl<Function, Returned $(, $first $(, $argument)*)?>
            OperationHandler<($($first, $($argument,)*)?)> for Function
        where
            Function: FnOnce($($first $(, $argument)*)?) -> Returned,
            Returned: OperationFuture,
        {
            fn operation() -> Operation {
                Returned::operation()
            }
        }

        $(handlers!($($argument)*);)?
    };
}

handlers!(A B C D E F G H I J K L M N O P);
