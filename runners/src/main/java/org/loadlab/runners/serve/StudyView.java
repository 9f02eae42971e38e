package org.loadlab.runners.serve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import org.loadlab.pipelines.inspect.StudyInput;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.study.StudyText;
import org.loadlab.transforms.InputException;

/** What the page is told of a study: its text, its values, and its fault or else its inputs. */
final class StudyView {
  private StudyView() {}

  /** With {@code only} the path of a file that is looked at alone, or empty. */
  static ObjectNode of(Workspace workspace, Studies studies, String name, String only)
      throws IOException {
    StudyText text = studies.text(name);
    ObjectNode view =
        Call.JSON
            .createObjectNode()
            .put("name", name)
            .put("text", text.text())
            .put("version", Studies.version(text));
    ArrayNode inputs = view.putArray("inputs");
    try {
      view.set("outline", text.outline());
      view.putPOJO("roles", Placing.listed(text));
      if (text.outline().has("sources")) {
        Study study = studies.read(name);
        view.put("techniques", study.techniques().size());
        view.putPOJO("warnings", study.warnings().stream().map(workspace::shorten).toList());
        List<StudyInput> whole = StudyInput.of(study);
        List<StudyInput> shown = Previews.inputs(study, only);
        for (int i = 0; i < whole.size(); i++) {
          StudyInput input = whole.get(i);
          String key = Previews.key(study, shown.get(i));
          inputs
              .addObject()
              .put("series", input.series())
              .put("forecasts", input.forecasts())
              .put("preview", key)
              .put("ready", Files.exists(Previews.file(workspace.scratch(), key)))
              .putPOJO("keys", input.keys())
              .putPOJO(
                  "files",
                  input.matched().stream()
                      .map(file -> workspace.shorten(file.name()).replace(File.separatorChar, '/'))
                      .toList());
        }
      }
    } catch (InputException | UncheckedIOException e) {
      view.put("fault", workspace.shorten(String.valueOf(e.getMessage())));
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // The text must still reach the editor, or the study could not be mended there.
      view.put("fault", name + " cannot be read (" + e + ").");
    }
    return view;
  }
}
