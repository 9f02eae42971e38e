package org.loadlab.transforms.reconcile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.metrics.Counter;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionTuple;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TupleTag;
import org.apache.beam.sdk.values.TupleTagList;
import org.loadlab.transforms.Counters;
import org.loadlab.transforms.beam.Encoded;

/**
 * The stages that reconcile. Nodes travel in blocks, so no worker holds a large network: each block
 * is tallied, one worker solves a system as large as the number of sums, and the blocks then finish
 * on their own. A network that is one block is done at once.
 */
public final class ReconcileBlocks<O>
    extends PTransform<
        PCollection<KV<KV<String, Integer>, Encoded<BaseForecast<O>>>>, PCollection<O>> {
  private static final int NODES_PER_BLOCK = 1000;

  private final Coder<O> coder;

  /** With the coder of the results. */
  public ReconcileBlocks(Coder<O> coder) {
    this.coder = coder;
  }

  /** That of its input. */
  public static <O> Coder<KV<KV<String, Integer>, Encoded<BaseForecast<O>>>> inputCoder() {
    return KvCoder.of(KvCoder.of(StringUtf8Coder.of(), VarIntCoder.of()), Encoded.coder());
  }

  /** A forecast as this transform takes it. */
  public static <O> KV<KV<String, Integer>, Encoded<BaseForecast<O>>> keyed(BaseForecast<O> base) {
    return KV.of(KV.of(base.set(), base.node().index() / NODES_PER_BLOCK), new Encoded<>(base));
  }

  @Override
  public PCollection<O> expand(
      PCollection<KV<KV<String, Integer>, Encoded<BaseForecast<O>>>> bases) {
    PCollection<KV<KV<String, Integer>, Iterable<Encoded<BaseForecast<O>>>>> blocks =
        bases.apply("GatherBlock", GroupByKey.create());
    TallyFn<O> tally = new TallyFn<>();
    PCollectionTuple tallied =
        blocks.apply(
            "Tally",
            ParDo.of(tally)
                .withOutputTags(
                    tally.finished, TupleTagList.of(TallyFn.TALLIES).and(tally.waiting)));
    PCollectionView<Map<String, Encoded<BlockTally.Solution>>> solutions =
        tallied
            .get(TallyFn.TALLIES)
            .setCoder(
                KvCoder.of(StringUtf8Coder.of(), KvCoder.of(VarIntCoder.of(), Encoded.coder())))
            .apply("GatherSet", GroupByKey.create())
            .apply("Solve", ParDo.of(new SolveFn()))
            .setCoder(KvCoder.of(StringUtf8Coder.of(), Encoded.coder()))
            .apply("Solutions", View.asMap());
    PCollection<O> later =
        tallied
            .get(tally.waiting)
            .setCoder(blocks.getCoder())
            .apply("Finish", ParDo.of(new FinishFn<O>(solutions)).withSideInputs(solutions))
            .setCoder(coder);
    return PCollectionList.of(tallied.get(tally.finished).setCoder(coder))
        .and(later)
        .apply("Reconciled", Flatten.pCollections());
  }

  private static final class TallyFn<O>
      extends DoFn<KV<KV<String, Integer>, Iterable<Encoded<BaseForecast<O>>>>, O> {
    static final TupleTag<KV<String, KV<Integer, Encoded<BlockTally>>>> TALLIES =
        new TupleTag<>("tallies");
    final TupleTag<O> finished = new TupleTag<>("finished");
    final TupleTag<KV<KV<String, Integer>, Iterable<Encoded<BaseForecast<O>>>>> waiting =
        new TupleTag<>("waiting");
    private final Counter millis = Counters.ofBacktest(Counters.RECONCILE_MILLIS);

    @ProcessElement
    public void process(ProcessContext context) {
      long start = System.nanoTime();
      KV<String, Integer> key = context.element().getKey();
      // A runner may let the values be read only once.
      List<Encoded<BaseForecast<O>>> bases = new ArrayList<>();
      context.element().getValue().forEach(bases::add);
      NodeBlock<O> block = new NodeBlock<>(bases);
      if (block.isWhole()) {
        block.finish(block.tally().solve(), context::output);
      } else {
        context.output(
            TALLIES, KV.of(key.getKey(), KV.of(key.getValue(), new Encoded<>(block.tally()))));
        context.output(waiting, KV.of(key, bases));
      }
      millis.inc((System.nanoTime() - start) / 1_000_000);
    }
  }

  private static final class SolveFn
      extends DoFn<
          KV<String, Iterable<KV<Integer, Encoded<BlockTally>>>>,
          KV<String, Encoded<BlockTally.Solution>>> {
    private final Counter millis = Counters.ofBacktest(Counters.RECONCILE_MILLIS);

    @ProcessElement
    public void process(ProcessContext context) {
      long start = System.nanoTime();
      Map<Integer, Encoded<BlockTally>> inOrder = new TreeMap<>();
      context.element().getValue().forEach(block -> inOrder.put(block.getKey(), block.getValue()));
      BlockTally all =
          inOrder.values().stream().map(Encoded::open).reduce(BlockTally::plus).orElseThrow();
      context.output(KV.of(context.element().getKey(), new Encoded<>(all.solve())));
      millis.inc((System.nanoTime() - start) / 1_000_000);
    }
  }

  private static final class FinishFn<O>
      extends DoFn<KV<KV<String, Integer>, Iterable<Encoded<BaseForecast<O>>>>, O> {
    private final PCollectionView<Map<String, Encoded<BlockTally.Solution>>> solutions;
    private final Counter millis = Counters.ofBacktest(Counters.RECONCILE_MILLIS);

    FinishFn(PCollectionView<Map<String, Encoded<BlockTally.Solution>>> solutions) {
      this.solutions = solutions;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      long start = System.nanoTime();
      Encoded<BlockTally.Solution> solution =
          context.sideInput(solutions).get(context.element().getKey().getKey());
      new NodeBlock<>(context.element().getValue())
          .finish(requireNonNull(solution).open(), context::output);
      millis.inc((System.nanoTime() - start) / 1_000_000);
    }
  }
}
