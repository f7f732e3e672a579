//! What can be read from how a type is written.

use maxmunch_automata::__private::Encoding;
use syn::{GenericArgument, PathArguments, Type};

/// What `ty` is the input of, if it is written as `str` or `[u8]`.
pub fn encoding_of(ty: &Type) -> Option<Encoding> {
    let is = |ty: &Type, name| matches!(ty, Type::Path(path) if path.path.is_ident(name));
    match ty {
        Type::Group(group) => encoding_of(&group.elem),
        Type::Slice(slice) => is(&slice.elem, "u8").then_some(Encoding::Bytes),
        other => is(other, "str").then_some(Encoding::Text),
    }
}

/// The first generic argument of `ty`, if that is a path which ends in `name`.
pub fn argument_of<'a>(ty: &'a Type, name: &str) -> Option<&'a GenericArgument> {
    let last = match ty {
        Type::Group(group) => return argument_of(&group.elem, name),
        Type::Path(path) => path.path.segments.last().filter(|last| last.ident == name)?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    arguments.args.first()
}

/// The `T` of `Option<T>`.
pub fn optional_inside(ty: &Type) -> Option<&Type> {
    if let GenericArgument::Type(inside) = argument_of(ty, "Option")? { Some(inside) } else { None }
}
