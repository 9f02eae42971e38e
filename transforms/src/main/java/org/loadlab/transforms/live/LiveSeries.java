package org.loadlab.transforms.live;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.loadlab.transforms.evaluate.Score;

/**
 * How the issued forecasts of one series did.
 *
 * @param found whether the source has such a series today
 * @param windows those that have a scored point
 * @param days the latest that have one, in order
 * @param unread how many forecasts have no reading, or none yet
 * @param late how many were issued when their step was over
 */
public record LiveSeries(
    String technique,
    SeriesName name,
    boolean found,
    Map<LiveWindow, WindowScores> windows,
    List<DayError> days,
    int unread,
    int late)
    implements Serializable {
  /**
   * The scores of one window.
   *
   * @param baselines by name, on the same points where they have the history for them
   * @param fellBack how many of the points are a fallback's
   */
  public record WindowScores(Score score, Map<String, Score> baselines, int fellBack)
      implements Serializable {}

  /** Its scores in a window, if it has a point there. */
  public Optional<WindowScores> in(LiveWindow window) {
    return Optional.ofNullable(windows.get(window));
  }
}
