package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.loadlab.runners.setup.BeamFlags;

/** A workbench on a folder, and requests to it whose every header a test can choose. */
final class Browser implements AutoCloseable {
  static final int MOST_UPLOAD = 1_000_000;

  record Answer(int status, String headers, String body) {
    JsonNode json() throws IOException {
      return Call.JSON.readTree(body);
    }
  }

  private final Workbench workbench;
  private final URI address;

  Browser(Path folder, boolean confined) {
    // The commands register the file systems, and a test of the server alone must do so itself.
    new BeamFlags(List.of()).registerFileSystems();
    workbench =
        Workbench.start(
            new Workbench.Settings(
                folder, 0, MOST_UPLOAD, confined, "org.loadlab.runners.cli.WorkbenchChild"));
    address = URI.create(workbench.address());
  }

  URI address() {
    return address;
  }

  static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }

  /** A path that starts with a slash is sent as it is, and any other follows the token. */
  Answer send(String method, String path, String body, String... headers) throws IOException {
    byte[] content = body.getBytes(UTF_8);
    Map<String, String> all = new LinkedHashMap<>();
    all.put("Host", address.getAuthority());
    all.put("Content-Length", Integer.toString(content.length));
    for (int i = 0; i < headers.length; i += 2) {
      all.put(headers[i], headers[i + 1]);
    }
    StringBuilder head =
        new StringBuilder(
            method
                + " "
                + (path.startsWith("/") ? "" : address.getPath())
                + path
                + " HTTP/1.0\r\n");
    all.forEach((name, value) -> head.append(name).append(": ").append(value).append("\r\n"));
    try (Socket socket = new Socket(InetAddress.getByName(address.getHost()), address.getPort())) {
      socket.getOutputStream().write((head + "\r\n" + body).getBytes(UTF_8));
      socket.shutdownOutput();
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      return new Answer(
          Integer.parseInt(parts[0].substring(9, 12)), parts[0].toLowerCase(Locale.ROOT), parts[1]);
    }
  }

  Answer get(String path, String... headers) throws IOException {
    return send("GET", path, "", headers);
  }

  JsonNode study() throws IOException {
    return get("api/study?study=study.yaml").json();
  }

  Answer change(String key, Object value) throws IOException {
    return send(
        "POST",
        "api/study?study=study.yaml",
        Call.JSON.writeValueAsString(Map.of("version", study().path("version"), key, value)));
  }

  Answer start(String kind) throws IOException {
    return send(
        "POST",
        "api/jobs",
        Call.JSON.writeValueAsString(
            Map.of("kind", kind, "study", "study.yaml", "target", "study")));
  }

  /** The only job, once it has ended. */
  JsonNode ended() throws IOException, InterruptedException {
    while (get("api/jobs").json().at("/0/state").asText().equals("running")) {
      Thread.sleep(100);
    }
    return get("api/jobs").json().path(0);
  }

  @Override
  public void close() {
    workbench.close();
  }
}
