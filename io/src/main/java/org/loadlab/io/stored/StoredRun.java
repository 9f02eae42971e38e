package org.loadlab.io.stored;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.stream.StreamSupport;
import org.loadlab.io.file.InputFile;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.analyse.Rank;
import org.loadlab.transforms.analyse.Ranking;
import org.loadlab.transforms.analyse.Threshold;
import org.loadlab.transforms.evaluate.Metric;
import org.loadlab.transforms.evaluate.Metrics;
import org.loadlab.transforms.model.Revised;

/**
 * A run's folder.
 *
 * @param folder where it is
 * @param manifest what its {@code run.json} holds
 */
public record StoredRun(String folder, ObjectNode manifest) implements Serializable {
  /**
   * The version of a run folder's layout. It rises only when an older reader would misread the
   * folder.
   */
  public static final int FORMAT_VERSION = 1;

  /** The manifest's key for the recipe that an {@code auto} which names none had. */
  public static final String AUTO_RECIPE = "autoRecipe";

  /** The name of the manifest. */
  public static final String MANIFEST = "run.json";

  /**
   * Throws {@link InputException} unless the folder holds a whole run that this release can read.
   */
  public static StoredRun open(String folder) {
    InputFiles.requireFileSystem(folder);
    String path = folder.replaceFirst("/?$", "/") + MANIFEST;
    if (InputFiles.isRemote(folder) ? !OutputFiles.exists(path) : !new File(path).isFile()) {
      throw new InputException(
          folder,
          InputFiles.isRemote(folder) || new File(folder).isDirectory()
              ? "it holds no " + MANIFEST + ", so no finished run"
              : "no such folder",
          "Name the folder that loadlab run wrote its results to");
    }
    InputFile file = new InputFile(path, "", 0);
    JsonNode manifest =
        file.guarded(
            () -> {
              try (InputStream in = file.open()) {
                return new ObjectMapper().readTree(in);
              } catch (JsonProcessingException e) {
                return MissingNode.getInstance();
              }
            });
    int version = manifest.path("formatVersion").asInt();
    if (version > FORMAT_VERSION) {
      throw new InputException(
          path,
          "its formatVersion is " + version + ", and this Loadlab reads up to " + FORMAT_VERSION,
          "Use the newer Loadlab that wrote it");
    }
    if (version < 1
        || manifest.path("sources").isEmpty()
        || manifest.at("/study/rank/by").isEmpty()
        || manifest.at("/study/metrics").isEmpty()) {
      throw new InputException(
          path, "it is damaged, or no run wrote it", "Restore the file, or run the study again");
    }
    return new StoredRun(
        InputFiles.isRemote(folder)
            ? folder.replaceFirst("/$", "")
            : new File(folder).getAbsolutePath(),
        (ObjectNode) manifest);
  }

  /** The recipe of an {@code auto} that names none. Runs that do not say had the first. */
  public int autoRecipe() {
    int recipe = manifest.path(AUTO_RECIPE).asInt(1);
    if (recipe < 1 || recipe > Revised.LATEST_RECIPE) {
      throw new InputException(
          folder + "/" + MANIFEST,
          "it tested recipe " + recipe + " of auto, which this Loadlab does not have",
          "Use the newer Loadlab that wrote it");
    }
    return recipe;
  }

  /** The study's name. */
  public String name() {
    return manifest.at("/study/name").asText();
  }

  /** In the study's order. */
  public List<StoredSource> sources() {
    return manifest.path("sources").properties().stream()
        .map(source -> new StoredSource(this, source.getKey(), source.getKey(), List.of()))
        .toList();
  }

  /** The files that the run wrote, by name within the folder. */
  public List<String> files() {
    return texts(manifest.path("files"));
  }

  /** What the stages beside the grid remarked. */
  public List<String> notes() {
    return texts(manifest.path("notes"));
  }

  /** The metrics that were scored. */
  public List<Metric> metrics() {
    return texts(manifest.at("/study/metrics")).stream().map(this::metric).toList();
  }

  /** The names of the metrics that rank. */
  public List<String> rankNames() {
    return texts(manifest.at("/study/rank/by"));
  }

  /** How the study ranks. */
  public Ranking ranking() {
    return Rank.by(rankNames().stream().map(this::metric).toList())
        .withThresholds(
            manifest.at("/study/rank/qualify").properties().stream()
                .flatMap(
                    entry ->
                        texts(entry.getValue()).stream()
                            .map(condition -> Threshold.of(metric(entry.getKey()), condition)))
                .toList())
        .rule();
  }

  private Metric metric(String name) {
    try {
      return Metrics.named(name);
    } catch (InputException e) {
      throw new InputException(
          folder + "/" + MANIFEST,
          "the run was scored by " + Names.quote(name) + ", a metric that is not installed here",
          "Add its jar with LOADLAB_CLASSPATH");
    }
  }

  static List<String> texts(JsonNode node) {
    return node.isValueNode()
        ? List.of(node.asText())
        : StreamSupport.stream(node.spliterator(), false).map(JsonNode::asText).toList();
  }

  /** The unit of the load; none for a competition's series, which may be anything. */
  public String loadUnit() {
    return manifest.path("inputs").findValuesAsText("format").contains("tsf") ? "" : "kWh";
  }
}
