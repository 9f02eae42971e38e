package org.loadlab.runners.setup;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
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

  private static final Duration PATIENCE = Duration.ofSeconds(10);
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private final String address;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(PATIENCE).build();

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
      List<String> found = jobs(name);
      return found.isEmpty()
          ? Optional.empty()
          : Optional.of(
              FlinkCounters.of(
                  call("GET", found.get(0)), call("GET", found.get(0) + "/accumulators")));
    } catch (IOException e) {
      return Optional.empty();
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
