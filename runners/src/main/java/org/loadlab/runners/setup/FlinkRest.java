package org.loadlab.runners.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * What Beam's runner does not offer while it waits for a job: the job's counters, and a way to
 * cancel it.
 */
final class FlinkRest {
  private static final Pattern ADDRESS =
      Pattern.compile("(?:http://)?([\\w.-]+|\\[[\\da-fA-F:]+])(?::(\\d{1,5}))?/?");
  private static final Pattern COUNTER = Pattern.compile(".*org[._]loadlab[._].*\\.(\\w+)");
  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final String address;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

  /** By vertex. Flink forgets a finished task's counters, so the last ones seen are kept. */
  private final Map<String, Map<String, Long>> seen = new HashMap<>();

  private FlinkRest(String address) {
    this.address = address;
  }

  static FlinkRest at(String master) {
    Matcher parts = ADDRESS.matcher(master);
    int port =
        !parts.matches() ? 0 : parts.group(2) == null ? 8081 : Integer.parseInt(parts.group(2));
    if (port < 1 || port > 65_535) {
      throw new InputException(
          "--flink-master",
          Names.quote(master) + " is not an address",
          "Write HOST:PORT, as in 127.0.0.1:8081");
    }
    return new FlinkRest(parts.group(1) + ":" + port);
  }

  String address() {
    return address;
  }

  /** Throws {@link UncheckedIOException} if there is no cluster, or it has no worker. */
  int slots() {
    try {
      int slots = call("GET", "/overview").path("slots-total").asInt();
      if (slots == 0) {
        throw new IOException("it has no TaskManager");
      }
      return slots;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot use the Flink cluster at "
              + address
              + " ("
              + Objects.requireNonNullElse(e.getMessage(), "nothing answers there")
              + "). Start it, or correct --flink-master",
          e);
    }
  }

  Optional<Map<String, Long>> counters(String name) {
    try {
      for (String job : jobs(name)) {
        for (JsonNode vertex : call("GET", job).path("vertices")) {
          if (vertex.path("status").asText().equals("RUNNING")) {
            read(job + "/vertices/" + vertex.path("id").asText() + "/subtasks/metrics");
          }
        }
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    Map<String, Long> sums = new HashMap<>();
    seen.values()
        .forEach(
            counters ->
                counters.forEach(
                    (id, value) ->
                        sums.merge(COUNTER.matcher(id).replaceFirst("$1"), value, Long::sum)));
    return Optional.of(sums);
  }

  private void read(String metrics) throws IOException {
    String wanted =
        call("GET", metrics).findValuesAsText("id").stream()
            .filter(COUNTER.asMatchPredicate())
            .map(id -> URLEncoder.encode(id, UTF_8))
            .collect(joining(","));
    if (!wanted.isEmpty()) {
      for (JsonNode counter : call("GET", metrics + "?agg=sum&get=" + wanted)) {
        seen.computeIfAbsent(metrics, unused -> new HashMap<>())
            .merge(counter.path("id").asText(), counter.path("sum").asLong(), Math::max);
      }
    }
  }

  /** A job that is still being submitted is waited for a little. */
  void cancel(String name) {
    try {
      Instant end = Instant.now().plus(PATIENCE);
      while (jobs(name).isEmpty() && Instant.now().isBefore(end)) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
      }
      for (String job : jobs(name)) {
        call("PATCH", job + "?mode=cancel");
      }
    } catch (IOException e) {
      // The job has ended, or the cluster has.
    }
  }

  private List<String> jobs(String name) throws IOException {
    return StreamSupport.stream(call("GET", "/jobs/overview").path("jobs").spliterator(), false)
        .filter(job -> job.path("name").asText().equals(name))
        .map(job -> "/jobs/" + job.path("jid").asText())
        .toList();
  }

  private JsonNode call(String method, String path) throws IOException {
    try {
      HttpResponse<String> response =
          http.send(
              HttpRequest.newBuilder(URI.create("http://" + address + path))
                  .timeout(PATIENCE)
                  .method(method, HttpRequest.BodyPublishers.noBody())
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      if (response.statusCode() >= 300) {
        throw new IOException("it answers with status " + response.statusCode());
      }
      return MAPPER.readTree(response.body());
    } catch (JsonProcessingException | IllegalArgumentException e) {
      throw new IOException("what answers there is not Flink", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
