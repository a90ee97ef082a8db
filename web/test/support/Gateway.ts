// A proxy on loopback, in front of the demo's server.

import { once } from "node:events";
import { createServer, request } from "node:http";

export class Gateway {
  /** Milliseconds by which each answer to a write is late. */
  delay = 0;
  /** `{line, bytes}` of each request. */
  log = [];
  /** May give `[status, headers, body]` to answer a request's line with. */
  intercept = (_line) => undefined;
  /** The same, once the server has answered. */
  replace = (_line) => undefined;

  static async before(target) {
    const gateway = new Gateway();
    gateway.server = createServer((...exchange) => gateway.pass(target, ...exchange));
    await once(gateway.server.listen(0, "127.0.0.1"), "listening");
    gateway.url = `http://127.0.0.1:${gateway.server.address().port}`;
    return gateway;
  }

  async pass(target, incoming, outgoing) {
    const { method, url, headers } = incoming;
    const [line, body] = [
      `${method} ${url}`,
      Buffer.concat(await incoming.toArray().catch(() => [])),
    ];
    this.log.push({ line, bytes: body.length });
    const answer = ([status, headers, text]) => outgoing.writeHead(status, headers).end(text);
    const own = this.intercept(line);
    if (own) return answer(own);
    const forward = request(target + url, { method, headers, agent: false }, async (response) => {
      const real = [
        response.statusCode,
        response.headers,
        Buffer.concat(await response.toArray().catch(() => [])),
      ];
      setTimeout(() => answer(this.replace(line) ?? real), method === "GET" ? 0 : this.delay);
    });
    forward.on("error", () => outgoing.destroy()).end(body);
  }

  count(pattern) {
    return this.log.filter(({ line }) => pattern.test(line)).length;
  }

  close() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
