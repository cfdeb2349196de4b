// Takes the place of the `debug` package, with which simple-git would print all variables, tokens
// too, wherever DEBUG=* is set for some other tool.
function debug(namespace) {
  const extend = (name) => debug(`${namespace}:${name}`);
  return Object.assign(() => {}, { namespace, extend });
}

module.exports = Object.assign(debug, { formatters: {} });
