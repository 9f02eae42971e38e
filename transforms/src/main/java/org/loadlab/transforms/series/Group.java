package org.loadlab.transforms.series;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.Internal;

/**
 * A series to be forecast, and what its forecasts count towards. {@code FormGroups} makes groups;
 * what they hold is internal.
 */
public final class Group implements Serializable {
  /** A draw of a strategy, named by its id, that this group serves. */
  @Internal
  public record Use(String strategy, int repeat) implements Serializable {}

  /**
   * The forecasts of all parts, each times its scale, add up to a forecast of the actual.
   *
   * @param series what is modelled, at the model's step
   * @param actual what is scored against, at the scored step
   * @param index which part this is, from 0
   * @param scale what its forecasts are multiplied by
   * @param meters how many meters all parts together read
   * @param peers how many other series like it are modelled beside it, itself included
   * @param split whether a reading was split over finer steps, which shows a model its end early
   * @param company the appliance and the leaders that it goes with
   */
  @Internal
  public record Part(
      Series series,
      Series actual,
      int index,
      double scale,
      int meters,
      int peers,
      boolean split,
      Company company)
      implements Serializable {
    /** A part with no appliance and no leaders. */
    public Part(
        Series series,
        Series actual,
        int index,
        double scale,
        int meters,
        int peers,
        boolean split) {
      this(series, actual, index, scale, meters, peers, split, Company.NONE);
    }

    /** The same part with its leaders. */
    public Part ledBy(Map<String, List<Leader>> leaders) {
      return new Part(
          series,
          actual,
          index,
          scale,
          meters,
          peers,
          split,
          new Company(company.appliance, company.isAppliance, company.leadersFrom, leaders));
    }
  }

  /**
   * What sets a part apart from a plain series.
   *
   * @param appliance the one that is forecast apart, or empty
   * @param isAppliance whether this part is the appliance, and not the rest
   * @param leadersFrom names the steps on which leaders are chosen, or is empty
   * @param leaders by the name of the measure, best first
   */
  @Internal
  public record Company(
      String appliance, boolean isAppliance, String leadersFrom, Map<String, List<Leader>> leaders)
      implements Serializable {
    /** That of a plain series. */
    public static final Company NONE = new Company("", false, "", Map.of());
  }

  /** Another meter's load on the model's steps, and by how many steps it leads. */
  @Internal
  public record Leader(double[] values, int lag) implements Serializable {}

  private final String key;
  private final String meter;
  private final List<Use> uses;
  private final @Nullable Part part;
  private final String refusal;
  private final String screen;
  private final @Nullable NetworkNode node;
  private final Set<String> stations;

  private Group(
      String key,
      String meter,
      List<Use> uses,
      @Nullable Part part,
      String refusal,
      String screen,
      @Nullable NetworkNode node,
      Set<String> stations) {
    this.node = node;
    this.stations = stations;
    this.screen = screen;
    this.key = key;
    this.meter = meter;
    this.uses = List.copyOf(uses);
    this.part = part;
    this.refusal = refusal;
  }

  /** One part. All parts of a forecast share a key. */
  @Internal
  public static Group of(String key, String meter, List<Use> uses, Part part) {
    return new Group(key, meter, uses, part, "", "", null, Set.of());
  }

  /**
   * Stands for a group that could not be formed, so that its techniques are recorded as skipped.
   */
  @Internal
  public static Group refused(String meter, Use use, String reason) {
    return new Group(use + meter, meter, List.of(use), null, reason, "", null, Set.of());
  }

  /** The same group, kept apart from those of other screens in one backtest. */
  @Internal
  public Group under(String newScreen) {
    return new Group(newScreen + "/" + key, meter, uses, part, refusal, newScreen, node, stations);
  }

  /** The same group with other actuals, on the same steps. */
  @Internal
  public Group scoredAgainst(Series actual) {
    return part == null
        ? this
        : with(
            new Part(
                part.series,
                actual,
                part.index,
                part.scale,
                part.meters,
                part.peers,
                part.split,
                part.company));
  }

  /** The same group with other data. */
  @Internal
  public Group with(Part other) {
    return new Group(key, meter, uses, other, refusal, screen, node, stations);
  }

  /** The same group as a node of a network. */
  @Internal
  public Group at(NetworkNode place) {
    return new Group(key, meter, uses, part, refusal, screen, place, stations);
  }

  /** The same group with weather stations of its own. */
  @Internal
  public Group near(Set<String> own) {
    return new Group(key, meter, uses, part, refusal, screen, node, new TreeSet<>(own));
  }

  /** Its place in a network, if it has one. */
  @Internal
  public Optional<NetworkNode> node() {
    return Optional.ofNullable(node);
  }

  /** Its node's level, if it is one. */
  @Internal
  public Level level() {
    return node == null ? Level.NONE : node.level();
  }

  /** The weather stations that it reads; empty for all. */
  @Internal
  public Set<String> stations() {
    return stations;
  }

  /** Its screen, if the backtest has a stricter one too; else empty. */
  @Internal
  public String screen() {
    return screen;
  }

  /** The meter under {@code target: each}, or the node of a network; empty for a total. */
  public String meter() {
    return meter;
  }

  /** What the parts of one forecast share. */
  @Internal
  public String key() {
    return key;
  }

  /** Whom it serves. */
  @Internal
  public List<Use> uses() {
    return uses;
  }

  /** Its data, unless it was refused. */
  @Internal
  public Optional<Part> part() {
    return Optional.ofNullable(part);
  }

  /** Why it could not be formed. */
  @Internal
  public String refusal() {
    return refusal;
  }
}
