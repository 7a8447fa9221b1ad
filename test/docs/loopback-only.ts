/**
 * Has `refuse` called, before any name is looked up, in place of a connection to anything but loopback.
 * `fetch`, `http`, `https` and `tls` all connect through `Socket`. The function's text is sent to other
 * processes, so it uses nothing from outside itself.
 */
export function allowLoopbackOnly(Socket, refuse) {
  const loopback = ['localhost', '127.0.0.1', '::1'];
  const { connect } = Socket.prototype;
  Socket.prototype.connect = function (...args) {
    const [first, second] = args.flat();
    const options = typeof first === 'object' ? first : Number(first) ? { host: second } : { path: first };
    const target = options.path || (typeof options.host === 'string' ? options.host : 'localhost');
    return loopback.includes(target) ? connect.apply(this, args) : refuse(target);
  };
}
