package org.loadlab.io.stored;

import java.io.File;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.file.Storage;
import org.loadlab.transforms.backtest.fit.FitStore;
import org.loadlab.transforms.beam.Packed;

/**
 * The fits that a run's folder keeps, as packs that are written once and by rename. A run reads
 * only the packs that were there at its start, and leaves a receipt for each that it used, so that
 * the others can go when it ends well.
 *
 * @param folder where the packs are
 * @param run what the names of this run's files start with; later runs' sort later
 * @param earlier the names of the packs that were there at the start, oldest first
 * @param codeVersion of the code that fits
 */
public record FitFiles(String folder, String run, Packed<List<String>> earlier, String codeVersion)
    implements FitStore {
  private static final String PACK = ".pack";
  private static final String RECEIPT = ".used";

  /** The store of a run's folder, as it is now. */
  public static FitFiles in(String runFolder, String codeVersion) {
    String folder = runFolder + "/.fits";
    return new FitFiles(
        folder,
        String.format(Locale.ROOT, "%015d-", System.currentTimeMillis()),
        new Packed<>(list(folder).stream().filter(name -> name.endsWith(PACK)).toList()),
        codeVersion);
  }

  private static List<String> list(String folder) {
    return Storage.list(folder, "").stream().map(file -> new File(file.path()).getName()).toList();
  }

  /** Removes all that this run neither wrote nor used. */
  public void prune() {
    List<String> names = list(folder);
    Set<String> used =
        names.stream()
            .filter(name -> name.startsWith(run) && name.endsWith(RECEIPT))
            .map(name -> name.substring(run.length(), name.length() - RECEIPT.length()))
            .collect(Collectors.toSet());
    names.stream()
        .filter(name -> !used.contains(name) && !(name.startsWith(run) && name.endsWith(PACK)))
        .forEach(name -> OutputFiles.delete(folder + "/" + name));
  }

  @Override
  public Shelf open() {
    return new OpenShelf(this);
  }

  private static final class OpenShelf implements Shelf {
    private static final long MOST_NANOSECONDS_AT_RISK = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_BYTES_WAITING = 4 << 20;
    private static final int PACKS_HELD = 4;

    private final FitFiles store;
    private final Map<Long, String> packOf = new HashMap<>();
    private final Map<String, Map<Long, byte[]>> held = new LinkedHashMap<>();
    private final Set<String> receipted = new HashSet<>();
    private final Map<Long, byte[]> waiting = new LinkedHashMap<>();
    private long waitingBytes;
    private long flushed = System.nanoTime();

    OpenShelf(FitFiles store) {
      this.store = store;
      store
          .earlier
          .get()
          .forEach(
              name -> Arrays.stream(Pack.keys(path(name))).forEach(key -> packOf.put(key, name)));
    }

    private String path(String name) {
      return store.folder + "/" + name;
    }

    @Override
    public Optional<byte[]> find(long key) {
      String name = packOf.get(key);
      if (name == null) {
        return Optional.empty();
      }
      if (!held.containsKey(name) && held.size() == PACKS_HELD) {
        held.remove(held.keySet().iterator().next());
      }
      byte[] entry = held.computeIfAbsent(name, unused -> Pack.read(path(name))).get(key);
      if (entry != null && receipted.add(name)) {
        OutputFiles.write(path(store.run + name + RECEIPT), out -> {});
      }
      return Optional.ofNullable(entry);
    }

    @Override
    public void keep(long key, byte[] bytes) {
      waiting.put(key, bytes);
      waitingBytes += bytes.length;
      if (waitingBytes > MOST_BYTES_WAITING
          || System.nanoTime() - flushed > MOST_NANOSECONDS_AT_RISK) {
        flush();
      }
    }

    @Override
    public void flush() {
      if (!waiting.isEmpty()) {
        Pack.write(path(store.run + UUID.randomUUID() + PACK), waiting);
        waiting.clear();
        waitingBytes = 0;
        flushed = System.nanoTime();
      }
    }
  }
}
