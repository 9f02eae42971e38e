package org.loadlab.transforms.backtest;

import java.io.Serializable;
import java.util.List;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.technique.Schedule;

/** What is gathered to make the forecasts of some requests: one sheet, and pieces from the fits. */
sealed interface Delivery extends Serializable {
  /** How many requests share a sheet: enough to keep elements few, few enough to spread scoring. */
  int REQUESTS_PER_SHEET = 32;

  static String key(Group group, int request) {
    return request / REQUESTS_PER_SHEET + "/" + group.key();
  }

  /** A technique that is scored on a request's forecasts. */
  record Reader(String technique, int repeat, int scoredTo, boolean sawFuture)
      implements Serializable {}

  /** The forecasts that techniques differing only in their clip have in common. */
  record Request(int number, Schedule schedule, List<Reader> readers) implements Serializable {}

  /** What the pieces are for, and what they are scored against. */
  record Sheet(String meter, int meters, Series actual, List<Request> requests)
      implements Delivery {}

  /** Techniques that were not fitted. */
  record Refusals(List<Trial> trials) implements Delivery {}

  /** What one task made for the requests of a sheet. */
  record Pieces(List<Piece> pieces) implements Delivery {}

  /** What one job adds to some points of a request, or else why it could not. */
  record Piece(
      int request,
      int[] points,
      double[] values,
      int engines,
      double seconds,
      Status status,
      String reason)
      implements Serializable {}
}
