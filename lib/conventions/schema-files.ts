export const SCHEMA_FILES = ["**/{schema,schemas,*.schema,*.schemas}.*", "**/schemas/**"];
