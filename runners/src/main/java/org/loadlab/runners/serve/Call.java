package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One request and its answer. */
record Call(HttpExchange exchange) {
  static final ObjectMapper JSON = new ObjectMapper();
  static final int MOST_JSON_BYTES = 4 << 20;

  private static final String OWN_POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** The sandbox gives a page an origin of its own, so it shares nothing with the workbench. */
  private static final String PAGE_POLICY =
      "sandbox allow-scripts allow-downloads allow-modals; default-src 'none'; script-src 'unsafe-inline';"
          + " style-src 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  List<String> header(String name) {
    return exchange.getRequestHeaders().getOrDefault(name, List.of());
  }

  Optional<String> find(String parameter) {
    return Stream.ofNullable(exchange.getRequestURI().getRawQuery())
        .flatMap(query -> Stream.of(query.split("&", -1)))
        .filter(pair -> pair.startsWith(parameter + "="))
        .map(pair -> URLDecoder.decode(pair.substring(parameter.length() + 1), UTF_8))
        .findFirst();
  }

  String get(String parameter) {
    return find(parameter)
        .orElseThrow(() -> Refusal.malformed("The request lacks " + parameter + "."));
  }

  JsonNode body() throws IOException {
    byte[] bytes = exchange.getRequestBody().readNBytes(MOST_JSON_BYTES + 1);
    if (bytes.length > MOST_JSON_BYTES) {
      throw Refusal.tooLarge("The request is too long.");
    }
    try {
      return JSON.readTree(bytes);
    } catch (JsonProcessingException e) {
      throw Refusal.malformed("The request is not JSON.");
    }
  }

  void answer(Object value) throws IOException {
    send(200, "application/json", JSON.writeValueAsBytes(value));
  }

  /** As plain text, which a person who opened the address can read too. */
  void refuse(int status, String message) throws IOException {
    send(status, "text/plain; charset=utf-8", message.getBytes(UTF_8));
  }

  void send(int status, String type, byte[] content) throws IOException {
    begin(status, type, OWN_POLICY, content.length);
    exchange.getResponseBody().write(content);
  }

  /** A page that a command wrote, or that anybody put in the folder. */
  void show(Path page) throws IOException {
    stream(page, "text/html; charset=utf-8", PAGE_POLICY);
  }

  void download(Path file) throws IOException {
    String name = URLEncoder.encode(String.valueOf(file.getFileName()), UTF_8).replace("+", "%20");
    exchange
        .getResponseHeaders()
        .set("Content-Disposition", "attachment; filename*=UTF-8''" + name);
    stream(file, "application/octet-stream", OWN_POLICY);
  }

  private void stream(Path file, String type, String policy) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      begin(200, type, policy, 0);
      in.transferTo(exchange.getResponseBody());
    }
  }

  private void begin(int status, String type, String policy, long length) throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", policy);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(status, length);
  }
}
