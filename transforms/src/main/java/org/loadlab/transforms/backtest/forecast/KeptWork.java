package org.loadlab.transforms.backtest.forecast;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.backtest.fit.FittedModel;
import org.loadlab.transforms.backtest.plan.ForecastParts;
import org.loadlab.transforms.backtest.plan.Job;
import org.loadlab.transforms.model.ModelCodec;
import org.loadlab.transforms.series.Almanac;
import org.loadlab.transforms.series.Axis;
import org.loadlab.transforms.series.Ensemble;
import org.loadlab.transforms.series.Group;

/**
 * Spares a task's jobs the forecasts that an earlier run made from the same data, seed and code. A
 * job that gains a demand needs the engines of that demand alone, which {@link KeptFits} may have.
 */
final class KeptWork {
  private final FitStore.Shelf shelf;
  private final KeptFits fits;
  private final String inputs;
  private boolean servedLastJob;

  KeptWork(FitStore.Shelf shelf, KeptFits fits, String codeVersion, long seed, Ensemble ensemble) {
    this.fits = fits;
    this.shelf = shelf;
    inputs = codeVersion + "/" + seed + "/" + checksum(ensemble);
  }

  /** Of all that a fit can read. */
  private static String checksum(Ensemble ensemble) {
    Group.Part part = ensemble.group().part().orElseThrow();
    Axis axis = part.series().axis();
    MessageDigest digest = Hashes.sha256();
    add(
        digest,
        List.of(
            ensemble.group().meter(),
            part.index(),
            part.scale(),
            axis,
            part.actual().axis(),
            part.series().filled()),
        part.series().values());
    new TreeMap<>(ensemble.predictors())
        .forEach(
            (name, series) ->
                add(
                    digest,
                    List.of(
                        name,
                        series.first(),
                        series.known(),
                        series.gaps(),
                        series.observed(),
                        Arrays.toString(series.arrivals()),
                        series.kwhPerHour()),
                    series.values()));
    new TreeMap<>(ensemble.stations())
        .forEach(
            (name, stations) ->
                stations.forEach(
                    station -> add(digest, List.of(name, station.name()), station.values())));
    Almanac almanac = ensemble.almanac();
    add(digest, almanac.site() + "/" + almanac.events(), new double[0]);
    new TreeMap<>(ensemble.archives())
        .forEach((name, archive) -> add(digest, List.of(name, archive.checksum()), new double[0]));
    new TreeMap<>(part.company().leaders())
        .forEach(
            (name, leaders) ->
                leaders.forEach(
                    leader -> add(digest, List.of(name, leader.lag()), leader.values())));
    if (axis.timeline().hasClock()) {
      // A calendar can be read as far past the data as the data is long.
      IntStream.rangeClosed(
              axis.timeline().local(axis.first()).getYear() - 1,
              axis.timeline().local(axis.first() + 2L * axis.size()).getYear() + 1)
          .forEach(
              year ->
                  add(
                      digest,
                      List.of(
                          new TreeSet<>(almanac.holidays().in(year)),
                          new TreeMap<>(almanac.holidays().names(year))),
                      new double[0]));
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static void add(MessageDigest digest, Object label, double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update((label + "/" + values.length).getBytes(UTF_8));
    digest.update(bytes);
  }

  /**
   * A job's pieces: those that were kept, and what the fitter makes of a job with the other
   * demands.
   *
   * @param pools the checksums of the engines that it shares with other meters
   */
  List<ForecastParts.Piece> pieces(
      Job job, List<Long> pools, Function<Job, List<ForecastParts.Piece>> fitter) {
    String identity =
        List.of(
                inputs,
                pools,
                job.method(),
                job.training(),
                job.historyFrom(),
                job.fromHorizon(),
                job.toHorizon())
            .toString();
    long key = Hashes.of(identity);
    Map<Long, ForecastParts.Piece> known = new HashMap<>();
    shelf.find(key).ifPresent(bytes -> known.putAll(ModelCodec.decode(bytes, Kept.class).pieces()));
    List<ForecastParts.Piece> pieces = new ArrayList<>();
    List<Job.Demand> missing = new ArrayList<>();
    Map<Integer, Long> names = new HashMap<>();
    for (Job.Demand demand : job.demands()) {
      // With the job in it too, so that two jobs whose keys collide cannot serve each other.
      long name =
          Hashes.of(
              identity,
              demand.schedule(),
              demand.extension(),
              demand.fromPoint(),
              demand.toPoint(),
              demand.warmUp());
      ForecastParts.Piece kept = known.get(name);
      if (kept != null) {
        pieces.add(
            new ForecastParts.Piece(
                demand.request(),
                kept.points(),
                kept.values(),
                kept.engines(),
                kept.unconverged(),
                kept.seconds(),
                "",
                false,
                kept.choices()));
      } else {
        missing.add(demand);
        names.merge(demand.request(), name, (one, another) -> 0L);
      }
    }
    servedLastJob = !pieces.isEmpty();
    if (!missing.isEmpty()) {
      List<ForecastParts.Piece> made = fitter.apply(job.serving(missing));
      pieces.addAll(made);
      // A failure may have been the machine's. A request with two stretches in one job has no one
      // name.
      made.stream()
          .filter(piece -> piece.fault().isEmpty() && names.getOrDefault(piece.request(), 0L) != 0)
          .forEach(piece -> known.put(names.get(piece.request()), piece));
      shelf.keep(key, ModelCodec.encode(new Kept(known)));
    }
    return pieces;
  }

  /** Some engines of a job: those that were kept, and what the fitter makes of the others. */
  FittedModel model(Job job, int[] engines, Function<int[], FittedModel> fitter) {
    return fits.model(
        job,
        inputs,
        engines,
        missing -> {
          servedLastJob |= missing.length < engines.length;
          return fitter.apply(missing);
        });
  }

  /** Whether any piece or engine of the last job had been kept. */
  boolean servedLastJob() {
    return servedLastJob;
  }

  private record Kept(Map<Long, ForecastParts.Piece> pieces) {}
}
