package org.loadlab.transforms.backtest.fit;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.util.MathArrays;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.backtest.plan.Method;
import org.loadlab.transforms.backtest.plan.ModelInput;
import org.loadlab.transforms.model.Learner;
import org.loadlab.transforms.model.Pooling;
import org.loadlab.transforms.model.Rows;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;
import org.loadlab.transforms.technique.Training;

/**
 * The rows that one series gives a model across meters: by column, on its own scale, the target
 * last.
 */
record PoolShare(String member, Learner learner, int engine, PackedColumns columns)
    implements Serializable {
  /** The same for all series whose fit is alike and covers the same time, and for no others. */
  static String key(Ensemble ensemble, Job job, int engine) {
    Group group = ensemble.group();
    Group.Part part = group.part().orElseThrow();
    Group.Company company = part.company();
    Axis axis = part.series().axis();
    Training training = job.training();
    List<?> steps =
        job.method().isWhollyPooled()
            ? IntStream.of(
                    job.historyFrom(),
                    training.from(),
                    training.to(),
                    training.holeFrom(),
                    training.holeTo())
                .mapToObj(position -> axis.first() + position)
                .toList()
            : List.of(
                training.longerSide().from() == 0 ? 0 : axis.first() + training.longerSide().from(),
                axis.first() + shared(job, axis).to(),
                requireNonNull(job.method().outlook()),
                Stream.concat(
                        Method.ownSeries(job.method().learner(), ensemble),
                        sharing(job, axis).marks().stream())
                    .toList());
    return Long.toHexString(
        Hashes.of(
            group.meter().isEmpty() ? group.key() : part.actual().axis().timeline(),
            List.of(
                company.appliance(),
                company.isAppliance(),
                company.leadersFrom(),
                group.screen(),
                group.level()),
            job.method().learner(),
            job.method().columns().stream().map(ModelInput::role).toList(),
            job.method().transform(),
            job.method().extras().levels(),
            job.method().availability().across(),
            axis.timeline(),
            steps,
            engine));
  }

  private static Learner sharer(Job job, Axis axis) {
    Training own = job.training().longerSide();
    return job.method().learner().onSteps(own.to() - own.from(), axis.step());
  }

  private static Pooling.Sharing sharing(Job job, Axis axis) {
    return ((Pooling) sharer(job, axis).trainer()).sharing();
  }

  /** The steps that a series model shares. */
  private static Training shared(Job job, Axis axis) {
    Training own = job.training().longerSide();
    Pooling.Sharing sharing = sharing(job, axis);
    int day = axis.step().day();
    int quarter = (own.to() - own.from()) / 4;
    int grid =
        day * Integer.highestOneBit(Math.max(1, Math.min(sharing.gridDays(), quarter / day)));
    int end = own.to() - Math.min(quarter, sharing.unseenDays() * day);
    return Training.of(
        own.from(), Math.max(own.from(), end - Math.floorMod(axis.first() + end, grid)));
  }

  /** A series model's rows. */
  static PoolShare ofSeries(Job job, FitContext around, long members) {
    Axis axis = around.part().series().axis();
    Learner learner = sharer(job, axis);
    List<double[]> rows =
        new SeriesView(job, around)
            .share((Pooling) learner.trainer(), shared(job, axis), quota(learner, members));
    double[][] columns = new double[rows.isEmpty() ? 0 : rows.get(0).length][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      double[] row = rows.get(i);
      for (int c = 0; c < row.length; c++) {
        columns[c][i] = row[c];
      }
    }
    return new PoolShare(member(around), learner, 1, PackedColumns.of(columns));
  }

  private static int quota(Learner learner, long members) {
    return (int) Math.max(1, learner.pool().orElseThrow().mostRows() / members);
  }

  static String member(FitContext around) {
    return around.ensemble().group().meter() + "/" + around.part().index();
  }

  /** All of an engine's rows, or a seeded sample if the pool's members would give too many. */
  static PoolShare of(Job job, FitContext around, TrainingRows training, int engine, long members) {
    Learner learner = job.method().learner();
    int[] rows = training.origins().list(Math.abs(engine));
    int quota = quota(learner, members);
    if (quota < rows.length) {
      MathArrays.shuffle(rows, new MersenneTwister(around.seed(job.method(), engine)));
      rows = Arrays.stream(rows, 0, quota).sorted().toArray();
    }
    Rows all = training.design(engine, rows);
    double[] targets = training.inputs().targets(engine, rows);
    // The logarithm of negative load fails that meter, and must not fail the others.
    int[] kept =
        IntStream.range(0, rows.length)
            .filter(i -> Double.isFinite(targets[i]) && RowInputs.isFinite(all.row(i)))
            .toArray();
    double[][] columns = new double[all.width() + 1][];
    Arrays.setAll(
        columns,
        c ->
            Arrays.stream(kept)
                .mapToDouble(i -> (c < all.width() ? all.column(c) : targets)[i])
                .toArray());
    return new PoolShare(member(around), learner, engine, PackedColumns.of(columns));
  }
}
