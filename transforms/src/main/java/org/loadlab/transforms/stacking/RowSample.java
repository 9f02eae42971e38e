package org.loadlab.transforms.stacking;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.model.additive.Dataset;

/**
 * Rows from which each fit of a pool takes a sample of about the same size. Every row has a seeded
 * lot that owes nothing to the data, and is in the samples whose rate is above it.
 *
 * @param rank of the household, or of the first of several
 * @param rows of each model
 * @param checksum of all that the fits depend on: the forms, the lots, and the rows not drawn too
 */
record RowSample(int rank, PooledModels.Rounds rounds, Map<String, Dataset> rows, long checksum)
    implements Serializable {
  /** The lots' column. No study can name it. */
  private static final String LOT = " ";

  static <T> RowSample of(T household, CommonCovariates common, PooledModels<T> pool, long seed) {
    HouseholdReadings home = pool.home(household);
    PooledModels.Rounds rounds = pool.rounds(home);
    long ownSeed = Hashes.of(seed, "rows", home.member().meter());
    Random random = new Random(ownSeed);
    double[] lots = new double[home.studyCalendar().size()];
    double[] highestRates = new double[lots.length];
    int step = 0;
    for (int origin : rounds.origins()) {
      for (; step < origin; step++) {
        lots[step] = random.nextDouble();
        highestRates[step] = rounds.rate(origin);
      }
    }
    Map<String, Dataset> rows = new LinkedHashMap<>();
    List<Long> checksums = new ArrayList<>();
    pool.forms()
        .forEach(
            (name, form) -> {
              Dataset all = pool.training(household, common, form);
              checksums.add(Hashes.of(name, form, all.checksum()));
              double[] steps = all.column(HouseholdCovariates.STEP);
              double[] own = Arrays.stream(steps).map(t -> lots[(int) t]).toArray();
              rows.put(
                  name, all.with(LOT, own).where(row -> own[row] < highestRates[(int) steps[row]]));
            });
    return new RowSample(home.member().rank(), rounds, rows, Hashes.of(ownSeed, rounds, checksums));
  }

  /** The samples of several households, in an order that no runner can change. */
  static RowSample join(Iterable<RowSample> parts) {
    List<RowSample> all = new ArrayList<>();
    parts.forEach(all::add);
    all.sort(Comparator.comparingInt(RowSample::rank));
    RowSample first = all.get(0);
    Map<String, Dataset> rows = new LinkedHashMap<>(first.rows);
    rows.replaceAll(
        (name, unused) -> Dataset.concat(all.stream().map(part -> part.of(name)).toList()));
    return new RowSample(
        first.rank, first.rounds, rows, Hashes.of(all.stream().map(RowSample::checksum).toList()));
  }

  /** The sample of one fit. */
  Dataset before(String model, int origin) {
    double[] steps = of(model).column(HouseholdCovariates.STEP);
    double[] lots = of(model).column(LOT);
    double rate = rounds.rate(origin);
    return of(model).where(row -> steps[row] < origin && lots[row] < rate);
  }

  private Dataset of(String model) {
    return requireNonNull(rows.get(model));
  }
}
