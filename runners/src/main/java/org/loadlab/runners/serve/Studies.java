package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.loadlab.io.file.Text;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudyText;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.Names;

/** The study files at the top of the folder. Nothing of a study is kept but its file. */
final class Studies {
  private static final Pattern NAME = Pattern.compile("(?i)[^/\\\\]+\\.ya?ml");

  private final Workspace workspace;

  Studies(Workspace workspace) {
    this.workspace = workspace;
  }

  List<String> names() {
    return workspace.names(workspace.root()).stream().filter(NAME.asMatchPredicate()).toList();
  }

  Path path(String name) {
    Path path = workspace.resolve(name);
    if (!NAME.matcher(name).matches()) {
      throw Refusal.malformed("A study's name ends in .yaml, and has no slash.");
    }
    return path;
  }

  Study read(String name) {
    return Study.read(path(name).toString(), System.getenv());
  }

  /** Empty if the file is not there yet. */
  StudyText text(String name) throws IOException {
    Path path = path(name);
    if (!Files.exists(path)) {
      return new StudyText(name, "");
    }
    if (Files.size(path) > Call.MOST_JSON_BYTES) {
      throw Refusal.tooLarge(Names.quote(name) + " is too long to be a study.");
    }
    StringWriter text = new StringWriter();
    try (Text in = new Text(Files.newInputStream(path), null)) {
      in.transferTo(text);
    }
    return new StudyText(name, text.toString().replace("\r\n", "\n"));
  }

  static String version(StudyText study) {
    return HexFormat.of().formatHex(Hashes.sha256().digest(study.text().getBytes(UTF_8)));
  }

  /** Saves a change, unless an editor or another tab has changed the file since that version. */
  synchronized void change(String name, String version, UnaryOperator<StudyText> change)
      throws IOException {
    StudyText before = text(name);
    if (!version(before).equals(version)) {
      throw Refusal.conflict(name + " was changed elsewhere, so this change was not saved.");
    }
    StudyText after = change.apply(before);
    if (!after.equals(before)) {
      workspace.store(name, new ByteArrayInputStream(after.text().getBytes(UTF_8)), true);
    }
  }

  /** Carries out edits of the form: each has {@code keys}, and what is done there. */
  static StudyText edited(StudyText study, JsonNode edits) {
    StudyText now = study;
    for (JsonNode edit : edits) {
      List<String> keys = texts(edit.path("keys"));
      if (keys.isEmpty()) {
        throw Refusal.malformed("An edit names no key.");
      }
      now =
          edit.has("add")
              ? now.add(keys, edit.get("add"))
              : edit.has("removeItem")
                  ? now.removeItem(keys, edit.get("removeItem").asInt())
                  : edit.hasNonNull("set") ? now.set(keys, edit.get("set")) : now.remove(keys);
    }
    return now;
  }

  /** The items of a list, or a lone value as a list of one. */
  static List<String> texts(JsonNode value) {
    List<String> texts = new ArrayList<>();
    (value.isValueNode() ? List.of(value) : value).forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
