package org.loadlab.transforms.backtest;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.loadlab.transforms.technique.Decision;

/**
 * The models of one job. Each is fitted when it is first needed, and one that fails spoils no
 * other.
 */
abstract class Engines<E> {
  private record Fit<E>(@Nullable E engine, @Nullable RuntimeException fault, double seconds) {}

  private final Map<Integer, Fit<E>> fits = new HashMap<>();

  /** Fits one engine, numbered as {@link Method#engines} does. */
  abstract E fit(int engine);

  /** Whether a fit ended before its iterations did. */
  abstract boolean converged(E engine);

  /**
   * The forecasts of the modelled series from an origin, indexed by horizon. They are NaN where an
   * engine failed, and undefined at horizons not asked for.
   */
  abstract double[] path(int origin, BitSet horizons, Decision.Extension extension);

  /** What an engine gives, or else the fallback if it could not be fitted or throws. */
  final <R> R use(int engine, Function<E, R> action, R fallback) {
    Fit<E> fit = fits.computeIfAbsent(engine, this::attempt);
    try {
      return fit.engine() == null ? fallback : action.apply(fit.engine());
    } catch (RuntimeException e) {
      fits.put(engine, new Fit<>(null, e, fit.seconds()));
      return fallback;
    }
  }

  /** Fits an engine now, and throws its fault if it has one. */
  final void require(int engine) {
    RuntimeException fault = fits.computeIfAbsent(engine, this::attempt).fault();
    if (fault != null) {
      throw fault;
    }
  }

  private Fit<E> attempt(int engine) {
    long start = System.nanoTime();
    try {
      return new Fit<>(fit(engine), null, (System.nanoTime() - start) / 1e9);
    } catch (RuntimeException e) {
      return new Fit<>(null, e, (System.nanoTime() - start) / 1e9);
    }
  }

  /** Whether an engine counts as this series' own, and not as another's that it shares. */
  boolean owns(int engine) {
    return true;
  }

  final boolean unconverged(int engine) {
    E fitted = fits.containsKey(engine) ? fits.get(engine).engine() : null;
    return fitted != null && owns(engine) && !converged(fitted);
  }

  double seconds(int engine) {
    return fits.containsKey(engine) ? fits.get(engine).seconds() : 0;
  }

  final Optional<RuntimeException> fault(int engine) {
    return Optional.ofNullable(fits.get(engine)).map(Fit::fault);
  }

  final long failed() {
    return fits.values().stream().filter(fit -> fit.fault() != null).count();
  }

  final int fitted() {
    return fits.size();
  }
}
