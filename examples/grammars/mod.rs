//! Complete grammars. Each file stands alone, and can be copied into a project.

pub mod c;
pub mod javascript;
pub mod json;
pub mod python;
pub mod rust;
