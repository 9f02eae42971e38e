package org.loadlab.transforms.preprocess;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.loadlab.transforms.series.Count;

/** Turns the wall-clock stamps of one file into instants, across clock changes. */
final class WallClock {
  private static final long NONE = Long.MIN_VALUE;

  private final FileRows rows;
  private final ZoneRules rules;

  /** Taken off each stamp before its offset is looked up. */
  private final int lead;

  private final long[] instants;
  private int skipped;
  private int repeated;
  private int clashes;

  private WallClock(FileRows rows, int lead) {
    this.rows = rows;
    this.lead = lead;
    rules = rows.clock().zone().getRules();
    instants = new long[rows.size()];
    place();
  }

  static FileRows toInstants(FileRows rows, Tally tally) {
    Clock clock = rows.clock();
    if (clock.kind() == Clock.Kind.UNNAMED) {
      RepeatedHour.refuseIfFound(rows);
    }
    if (clock.kind() != Clock.Kind.WALL || clock.zone().normalized().equals(ZoneOffset.UTC)) {
      return rows;
    }
    WallClock placed = new WallClock(rows, 0);
    if (clock.atEnd() && placed.skipped + placed.clashes > 0) {
      // Some exports stamp an interval that ends at a change by the clock from before it.
      WallClock other = new WallClock(rows, 1);
      placed = other.skipped + other.clashes < placed.skipped + placed.clashes ? other : placed;
    }
    tally.add(Count.SKIPPED_HOUR, placed.skipped);
    tally.add(Count.REPEATED_HOUR, placed.repeated);
    return rows.restamped(placed.instants);
  }

  private void place() {
    Map<ZoneOffsetTransition, List<Integer>> overlaps = new HashMap<>();
    long steadyFrom = 0;
    long steadyTo = 0;
    int offset = 0;
    boolean newestFirst = isNewestFirst();
    for (int n = 0; n < rows.size(); n++) {
      int row = newestFirst ? rows.size() - 1 - n : n;
      long wall = rows.stamps()[row] - lead;
      if (wall < steadyFrom || wall >= steadyTo) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(wall, 0, ZoneOffset.UTC);
        ZoneOffsetTransition change = rules.getTransition(time);
        if (change != null) {
          instants[row] = NONE;
          if (change.isGap()) {
            skipped += Double.isNaN(rows.values()[row]) ? 0 : 1;
          } else {
            overlaps.computeIfAbsent(change, unused -> new ArrayList<>()).add(row);
          }
          continue;
        }
        offset = rules.getOffset(time).getTotalSeconds();
        ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(wall - offset));
        steadyFrom = wall;
        steadyTo =
            next == null
                ? Long.MAX_VALUE
                : next.toEpochSecond() + Math.min(offset, next.getOffsetAfter().getTotalSeconds());
      }
      instants[row] = rows.stamps()[row] - offset;
    }
    overlaps.forEach((change, inside) -> placeOverlap(change, inside, newestFirst));
  }

  private boolean isNewestFirst() {
    long balance = 0;
    for (int i = 1; i < rows.size(); i++) {
      balance += Long.signum(rows.stamps()[i] - rows.stamps()[i - 1]);
    }
    return balance < 0;
  }

  /**
   * Where time steps back, the second pass of the hour begins. Where it never does, or each stamp
   * comes just twice, a stamp's first row is in the first pass and the next is in the second.
   */
  private void placeOverlap(
      ZoneOffsetTransition change, List<Integer> inside, boolean newestFirst) {
    long[] stamps = inside.stream().mapToLong(row -> rows.stamps()[row]).toArray();
    Map<Long, Long> times =
        Arrays.stream(stamps)
            .boxed()
            .collect(Collectors.groupingBy(stamp -> stamp, Collectors.counting()));
    boolean stepsBack = IntStream.range(1, stamps.length).anyMatch(i -> stamps[i] < stamps[i - 1]);
    boolean byTurn = !stepsBack || times.values().stream().allMatch(count -> count == 2);
    // A file that opens inside the hour, and runs on past it with no repeat, has the second pass.
    boolean opensInside =
        inside.get(0) == (newestFirst ? rows.size() - 1 : 0) && rows.size() > stamps.length;
    boolean second = opensInside && byTurn && times.size() == stamps.length;
    Set<Long> seen = new HashSet<>();
    for (int i = 0; i < stamps.length; i++) {
      if (!byTurn && i > 0 && stamps[i] < stamps[i - 1]) {
        second = !second;
      }
      boolean late = second || (byTurn && !seen.add(stamps[i]));
      instants[inside.get(i)] =
          stamps[i] - (late ? change.getOffsetAfter() : change.getOffsetBefore()).getTotalSeconds();
    }
    repeated += stamps.length;
    // A stamp just outside the hour that comes twice shows that the lead is wrong.
    long edge =
        (lead == 0 ? change.getDateTimeBefore() : change.getDateTimeAfter())
            .toEpochSecond(ZoneOffset.UTC);
    clashes +=
        (int) Math.max(0, Arrays.stream(rows.stamps()).filter(stamp -> stamp == edge).count() - 1);
  }
}
