package org.loadlab.pipelines.summary;

import java.util.List;

/**
 * What the workers tell the submitting process when a study has been run or checked.
 *
 * @param sources in the study's order
 * @param files what was written, by name within the folder
 * @param notes of the stages beside the grid
 * @param lines their results
 */
public record Summary(
    List<OfSource> sources, List<String> files, List<String> notes, List<String> lines) {
  /**
   * One source.
   *
   * @param name the source's
   * @param simulated whether its data is
   * @param meters how many were read
   * @param used how many of them entered the study
   * @param range the time that was used, in words
   * @param inputs its files
   * @param notes what was assumed, repaired, left out or skipped
   * @param trials how many techniques there are, each repeat counted
   * @param runnable how many of them ran, or can
   * @param leaders the best techniques
   */
  public record OfSource(
      String name,
      boolean simulated,
      int meters,
      long used,
      String range,
      List<Input> inputs,
      List<String> notes,
      long trials,
      long runnable,
      List<Leader> leaders) {}

  /** A file that was read. */
  public record Input(String path, String sha256, String format) {}

  /**
   * A technique near the top, which stands for its twins too, with its scores by the metrics that
   * rank or qualify.
   */
  public record Leader(
      int rank, String technique, String label, boolean qualified, List<Double> scores) {}
}
