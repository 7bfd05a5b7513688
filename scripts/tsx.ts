/** tsx wraps named functions in a helper. This gives it to a browser that such a function is sent to. */
export const NAME_HELPER = "globalThis.__name = (value) => value;";
