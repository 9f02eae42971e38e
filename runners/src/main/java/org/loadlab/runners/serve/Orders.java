package org.loadlab.runners.serve;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.loadlab.pipelines.study.Study;
import org.loadlab.transforms.Names;

/** Turns the page's requests into the command lines that a user would type in the folder. */
record Orders(Workspace workspace, Studies studies) {
  static final String COMPARISON = "comparison";

  Child.Order of(JsonNode request) {
    String kind = request.path("kind").asText();
    String name = request.path("study").asText();
    String target = request.path("target").asText();
    String study = studies.path(name).toString();
    String stem = Study.stem(name);
    List<String> arguments =
        switch (kind) {
          case "preview" -> List.of("errand", kind, study, alone(request.path("only").asText()));
          case "estimate" -> List.of("errand", kind, study, "");
          case "run" -> List.of(kind, study, "--out=" + run(target));
          case "forecast" -> forecast(study, stem, request);
          case "score" ->
              List.of(
                  kind,
                  study,
                  "--ledger=" + path(Workspace.LEDGERS, stem),
                  "--out=" + path(Workspace.LIVE, stem));
          case COMPARISON ->
              Stream.concat(
                      Stream.of("report", "--out=" + run(COMPARISON)),
                      Studies.texts(request.path("runs")).stream().map(this::run))
                  .toList();
          default -> throw Refusal.malformed("There is no command " + Names.quote(kind) + ".");
        };
    return new Child.Order(kind, name, target, arguments);
  }

  /** The full path of a file that is previewed alone, or empty for none. */
  String alone(String only) {
    return only.isEmpty() ? "" : workspace.root().resolve(only).normalize().toString();
  }

  private List<String> forecast(String study, String stem, JsonNode request) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "forecast",
                study,
                "--from=" + run(request.path("target").asText()),
                "--out=" + path(Workspace.FORECASTS, stem + ".csv"),
                "--page=" + path(Workspace.FORECASTS, stem + ".html")));
    for (String flag : List.of("technique", "at")) {
      if (!request.path(flag).asText().isEmpty()) {
        arguments.add("--" + flag + "=" + request.path(flag).asText());
      }
    }
    if (request.path("record").asBoolean()) {
      arguments.add("--ledger=" + path(Workspace.LEDGERS, stem));
    }
    return arguments;
  }

  private String run(String name) {
    if (name.isEmpty() || name.contains("/")) {
      throw Refusal.malformed("A run needs a name, with no slash.");
    }
    return path(Workspace.RESULTS, name);
  }

  private String path(String folder, String name) {
    return workspace.resolve(folder + "/" + name).toString();
  }
}
