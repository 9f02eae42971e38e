package org.loadlab.transforms.reconcile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loadlab.transforms.FromR;
import org.loadlab.transforms.Lab;
import org.loadlab.transforms.Names;
import org.loadlab.transforms.beam.Encoded;
import org.loadlab.transforms.network.Hierarchy;
import org.loadlab.transforms.series.Attributes;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.NetworkNode;
import org.loadlab.transforms.series.Series;
import org.loadlab.transforms.series.Step;
import org.loadlab.transforms.technique.Decision;
import org.loadlab.transforms.technique.NetworkLevels;
import org.loadlab.transforms.technique.Schedule;

/** Against what {@code reconcile-from-r.R} makes of the dense formulas. */
class NodeBlockTest {
  private record Result(NetworkNode node, double[] values, String reason) {}

  /** Issues of so many points each, of which the first are a warm-up. */
  private record Base(
      NetworkNode node,
      Decision.Reconciliation rule,
      String step,
      int cover,
      int warmUp,
      double[] values,
      double[] actual,
      String fault)
      implements BaseForecast<Result> {
    @Override
    public String set() {
      return "";
    }

    @Override
    public List<Decision.Reconciliation> rules() {
      return List.of(rule);
    }

    @Override
    public NodeSeries series() {
      Axis axis = Series.of("", Lab.MONDAY, Step.parse(step), values).axis();
      int[] steps = IntStream.range(0, values.length).toArray();
      int[] origins = Arrays.stream(steps).map(at -> at / cover * cover - 1).toArray();
      long[] issued = Arrays.stream(origins).mapToLong(origin -> axis.start(origin + 1)).toArray();
      return new NodeSeries(
          axis,
          new Schedule.Points(origins, steps, issued, warmUp, warmUp, List.of()),
          values,
          actual,
          new BitSet());
    }

    @Override
    public List<Result> finish(Map<Decision.Reconciliation, double[]> reconciled) {
      return List.of(
          new Result(node, Arrays.copyOfRange(reconciled.get(rule), warmUp, values.length), ""));
    }

    @Override
    public List<Result> stop(String reason) {
      return List.of(new Result(node, new double[0], reason));
    }
  }

  private static final Hierarchy CROSSED =
      Hierarchy.of(
          new NetworkLevels(List.of("region", "tariff", "meter"), List.of(), "", List.of()),
          IntStream.range(10, 22).mapToObj(m -> "m" + m).toList(),
          IntStream.range(0, 12)
              .mapToObj(
                  m ->
                      new Attributes(
                          "m" + (10 + m), Map.of("region", "r" + m / 6, "tariff", "t" + m / 3 % 2)))
              .collect(Collectors.toMap(Attributes::meter, row -> row)));

  private static JsonNode fromR(String part) throws IOException {
    try (InputStream in = NodeBlockTest.class.getResourceAsStream("/reconcile-from-r.json")) {
      return new ObjectMapper().readTree(in).get(part);
    }
  }

  /** Some columns of a matrix, row after row. */
  private static double[] columns(JsonNode matrix, int from, int to) {
    return Arrays.stream(FromR.matrix(matrix))
        .flatMapToDouble(row -> Arrays.stream(row, from, to))
        .toArray();
  }

  private static List<Result> reconcile(List<Base> bases, int nodesPerBlock) {
    List<NodeBlock<Result>> blocks =
        bases.stream()
            .collect(
                Collectors.groupingBy(
                    base -> base.node().index() / nodesPerBlock,
                    TreeMap::new,
                    Collectors.mapping(Encoded<BaseForecast<Result>>::new, Collectors.toList())))
            .values()
            .stream()
            .map(NodeBlock::new)
            .toList();
    BlockTally.Solution solution =
        blocks.stream().map(NodeBlock::tally).reduce(BlockTally::plus).orElseThrow().solve();
    List<Result> results = new ArrayList<>();
    blocks.forEach(block -> block.finish(solution, results::add));
    return results;
  }

  private static List<Base> places(String rule, int warmUp) throws IOException {
    JsonNode given = fromR("places");
    return IntStream.range(0, 17)
        .mapToObj(
            n ->
                new Base(
                    CROSSED.node(n),
                    Names.parse(Decision.Reconciliation.class, rule),
                    "1h",
                    1,
                    warmUp,
                    columns(given.get("base"), n, n + 1),
                    columns(given.get("actual"), n, n + 1),
                    ""))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bottom-up", "top-down", "ols", "structural", "variance", "mint"})
  void placesAgreeWithRHoweverTheNodesAreCutIntoBlocks(String rule) throws IOException {
    JsonNode expected = fromR("places").get(rule);
    for (int nodesPerBlock : new int[] {17, 4, 1}) {
      assertThat(reconcile(places(rule, 40), nodesPerBlock))
          .hasSize(17)
          .allSatisfy(
              own ->
                  assertThat(own.values())
                      .containsExactly(
                          columns(expected, own.node().index(), own.node().index() + 1),
                          within(1e-8)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "structural", "variance"})
  void stepsAgreeWithR(String rule) throws IOException {
    JsonNode given = fromR("steps");
    Hierarchy total =
        Hierarchy.of(
            new NetworkLevels(List.of(), List.of(), "", List.of(Step.parse("1d"))),
            List.of("m"),
            Map.of());
    List<String> steps = List.of("30m", "1h", "1d");
    int[] ends = {73, 25, 1, 0};
    List<Base> bases =
        IntStream.range(0, 3)
            .mapToObj(
                s ->
                    new Base(
                        s == 0
                            ? total.node(0)
                            : total.coarser(0, null, s, Step.parse(steps.get(s))),
                        Names.parse(Decision.Reconciliation.class, rule),
                        steps.get(s),
                        ends[s] - ends[s + 1],
                        10 * (ends[s] - ends[s + 1]),
                        columns(given.get("base"), ends[s + 1], ends[s]),
                        columns(given.get("actual"), ends[s + 1], ends[s]),
                        ""))
            .toList();
    List<Result> results = reconcile(bases, 1);
    for (int s = 0; s < 3; s++) {
      assertThat(results.get(s).values())
          .containsExactly(columns(given.get(rule), ends[s + 1], ends[s]), within(1e-8));
    }
  }

  @Test
  void aRuleThatLearnsIsStructuralUntilItHasErrorsAndNeverReadsALaterOne() throws IOException {
    double[] mint = reconcile(places("mint", 0), 17).get(0).values();
    double[] structural = reconcile(places("structural", 0), 17).get(0).values();
    assertThat(Arrays.mismatch(mint, structural)).isEqualTo(8);
    for (int changed = 0; changed < mint.length; changed += 3) {
      List<Base> bases = places("mint", 0);
      bases.get(7).actual()[changed] += 50;
      assertThat(Arrays.copyOf(reconcile(bases, 17).get(0).values(), changed + 1))
          .isEqualTo(Arrays.copyOf(mint, changed + 1));
    }
  }

  @Test
  void deadMetersStayAtZeroAndTheRestAddUp() throws IOException {
    List<Base> bases = places("mint", 40);
    for (int n : new int[] {1, 5, 6, 7, 8, 9, 10}) {
      Arrays.fill(bases.get(n).values(), 0);
      Arrays.fill(bases.get(n).actual(), 0);
    }
    List<Result> results = reconcile(bases, 5);
    assertThat(results.get(1).values()).containsOnly(new double[] {0}, within(1e-9));
    assertThat(results.get(0).values()[0])
        .isCloseTo(
            results.subList(5, 17).stream().mapToDouble(own -> own.values()[0]).sum(),
            within(1e-8));
  }

  @Test
  void oneNodeWithoutAForecastStopsAllAndIsNamed() throws IOException {
    List<Base> bases = new ArrayList<>(places("ols", 0));
    Base last = bases.remove(16);
    assertThat(reconcile(bases, 4))
        .allMatch(own -> own.reason().startsWith("only 16 of the network's 17 nodes"));
    bases.add(
        new Base(last.node(), last.rule(), "1h", 1, 0, last.values(), last.actual(), "it failed."));
    assertThat(reconcile(bases, 4))
        .hasSize(17)
        .allMatch(
            own -> own.reason().equals("meter 'm21' has no forecast to reconcile: it failed."));
  }
}
