package org.loadlab.runners.serve;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.loadlab.io.read.FileRoles;
import org.loadlab.io.report.Report;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudyText;
import org.loadlab.transforms.Names;

/** What a request that has the token can ask for. */
final class Routes {
  private static final Pattern ASSET = Pattern.compile("GET ([a-z-]+\\.(js|css|html))");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "html", "text/html");

  private final Workspace workspace;
  private final Children children;
  private final Studies studies;
  private final Orders orders;
  private final Outputs outputs;

  Routes(Workspace workspace, Gate gate, Children children) {
    this.workspace = workspace;
    this.children = children;
    studies = new Studies(workspace);
    orders = new Orders(workspace, studies);
    outputs = new Outputs(workspace, gate);
  }

  void answer(Call call, String path) throws IOException {
    String route =
        call.exchange().getRequestMethod() + " " + (path.isEmpty() ? "index.html" : path);
    switch (route) {
      case "GET api/folder" -> call.answer(folder());
      case "PUT api/file" -> upload(call);
      case "GET api/file" -> call.download(workspace.file(call.get("path")));
      case "GET api/table" -> call.answer(outputs.table(call.get("path")));
      case "GET api/study" -> call.answer(view(call));
      case "POST api/study" -> change(call);
      case "GET api/preview" -> preview(call);
      case "GET api/outputs" -> call.answer(outputsOf(Study.stem(call.get("study"))));
      case "GET api/jobs" -> call.answer(children.statuses());
      case "POST api/jobs" -> {
        children.start(orders.of(call.body()));
        call.answer(children.statuses());
      }
      case "DELETE api/jobs" -> {
        children.cancel(call.get("kind"));
        call.answer(children.statuses());
      }
      default -> asset(call, route);
    }
  }

  private Map<String, Object> folder() throws IOException {
    return Map.of(
        "path", workspace.root().toString(),
        "mostUploadBytes", workspace.mostUploadBytes(),
        "studies", studies.names(),
        "files", workspace.dataFiles());
  }

  private void upload(Call call) throws IOException {
    String name = call.get("path");
    call.header("Content-Length")
        .forEach(length -> workspace.requireRoom(name, Long.parseLong(length)));
    workspace.store(name, call.exchange().getRequestBody(), call.find("replace").isPresent());
    call.answer(Map.of("path", name));
  }

  private ObjectNode view(Call call) throws IOException {
    return StudyView.of(
        workspace, studies, call.get("study"), orders.alone(call.find("only").orElse("")));
  }

  private void change(Call call) throws IOException {
    String name = call.get("study");
    JsonNode request = call.body();
    List<String> leftOut = new ArrayList<>();
    studies.change(
        name, request.path("version").asText(), study -> changed(study, request, leftOut::add));
    call.answer(view(call).putPOJO("leftOut", leftOut));
  }

  private StudyText changed(StudyText study, JsonNode request, Consumer<String> leftOut) {
    if (request.has("text")) {
      return new StudyText(study.file(), request.get("text").asText());
    }
    if (request.has("suggest")) {
      return Suggestion.completed(study, studies.read(study.file()), workspace.scratch());
    }
    StudyText now = Studies.edited(study, request.path("edits"));
    for (String path : Studies.texts(request.path("place"))) {
      now =
          request.has("role")
              ? Placing.placed(
                  now, path, Names.parse(FileRoles.Role.class, request.get("role").asText()))
              : Placing.sorted(now, workspace, path, leftOut);
    }
    return now;
  }

  private void preview(Call call) throws IOException {
    call.answer(
        Previews.find(workspace.scratch(), call.get("key"))
            .orElseThrow(() -> Refusal.missing("The preview")));
  }

  private ObjectNode outputsOf(String stem) {
    ObjectNode all = Call.JSON.createObjectNode();
    all.set("runs", outputs.runs());
    Map.of(
            Orders.COMPARISON,
            Workspace.RESULTS + "/" + Orders.COMPARISON + "/" + Report.PAGE,
            "forecast",
            Workspace.FORECASTS + "/" + stem + ".html",
            "live",
            Workspace.LIVE + "/" + stem + "/live.html")
        .forEach((kind, page) -> outputs.page(page).ifPresent(link -> all.putPOJO(kind, link)));
    return all.put(
        "hasLedger",
        Files.isDirectory(workspace.resolve(Workspace.LEDGERS + "/" + stem + "/issues")));
  }

  private static void asset(Call call, String route) throws IOException {
    Matcher asset = ASSET.matcher(route);
    if (!asset.matches()) {
      throw Refusal.missing("That page");
    }
    String name = asset.group(1);
    try (InputStream in =
        Routes.class.getResourceAsStream(name.equals("echarts.js") ? Report.ECHARTS : name)) {
      if (in == null) {
        throw Refusal.missing("That page");
      }
      call.send(200, TYPES.get(asset.group(2)) + "; charset=utf-8", in.readAllBytes());
    }
  }
}
