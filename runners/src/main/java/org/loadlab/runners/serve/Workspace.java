package org.loadlab.runners.serve;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.loadlab.io.file.Confinement;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.OutputFiles;
import org.loadlab.io.stored.StoredRun;
import org.loadlab.transforms.InputException;
import org.loadlab.transforms.Names;

/**
 * The folder that is served. Requests name its files by relative paths, which never lead out of it,
 * whatever its studies are allowed.
 */
record Workspace(Path root, long mostUploadBytes) {
  static final String RESULTS = "results";
  static final String FORECASTS = "forecasts";
  static final String LEDGERS = "ledgers";
  static final String LIVE = "live";

  private static final Set<String> OUTPUTS = Set.of(RESULTS, FORECASTS, LEDGERS, LIVE);
  private static final String SCRATCH = ".workbench";
  private static final int MOST_LISTED = 20_000;

  /** A file that may hold data. */
  record Entry(String path, long size) {}

  Path resolve(String name) {
    try {
      Path path = Path.of(name);
      if (!name.isEmpty()
          && path.getRoot() == null
          && Stream.of(name.split("[/\\\\]", -1)).noneMatch(part -> part.startsWith("."))
          && Confinement.holds(root, root.resolve(path).toString())) {
        return root.resolve(path);
      }
    } catch (InvalidPathException e) {
      throw Refusal.malformed(Names.quote(name) + " is not a file's name on this system.");
    }
    throw Refusal.forbidden(
        Names.quote(name) + " is hidden, or lies outside the workbench's folder.");
  }

  Path file(String name) {
    Path path = resolve(name);
    if (!Files.isRegularFile(path)) {
      throw Refusal.missing(Names.quote(name));
    }
    return path;
  }

  /** A text with the paths in it made relative to the folder. */
  String shorten(String text) {
    return text.replace(root + File.separator, "");
  }

  String nameOf(Path path) {
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  /** This process's hidden folder of previews and temporary files. */
  Path scratch() {
    Path scratch = root.resolve(SCRATCH).resolve(Long.toString(ProcessHandle.current().pid()));
    if (!Confinement.holds(root, scratch.toString())) {
      throw new InputException(
          scratch.toString(), "it is a link that leads out of the folder", "Remove it");
    }
    try {
      return Files.createDirectories(scratch);
    } catch (IOException e) {
      throw new InputException(
          root.toString(),
          "the folder cannot be written to",
          "Check its permissions, or serve another");
    }
  }

  /** Removes that folder, and any that a workbench left when it was killed. */
  void clearScratch() {
    Path own = scratch();
    Path all = root.resolve(SCRATCH);
    names(all).stream()
        .filter(
            name -> name.matches("\\d{1,18}") && ProcessHandle.of(Long.parseLong(name)).isEmpty())
        .forEach(name -> OutputFiles.deleteFolder(all.resolve(name).toString()));
    OutputFiles.deleteFolder(own.toString());
    // This fails, as it should, while another workbench serves the folder.
    OutputFiles.delete(all + "/");
  }

  /** The names in a folder, but for hidden ones and links that lead out. */
  List<String> names(Path folder) {
    return Stream.ofNullable(folder.toFile().list())
        .flatMap(Arrays::stream)
        .filter(
            name ->
                !name.startsWith(".") && Confinement.holds(root, folder.resolve(name).toString()))
        .sorted()
        .toList();
  }

  List<Entry> dataFiles() throws IOException {
    List<Entry> found = new ArrayList<>();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes unused) {
            String name = nameOf(folder);
            return !name.isEmpty()
                    && (OUTPUTS.contains(name)
                        || ("/" + name).contains("/.")
                        || name.endsWith("_delta_log")
                        || Files.exists(folder.resolve(StoredRun.MANIFEST)))
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes unused) {
            if (InputFiles.isData(nameOf(file))
                && Confinement.holds(root, file.toString())
                && Files.isRegularFile(file)) {
              found.add(new Entry(nameOf(file), file.toFile().length()));
            }
            return found.size() < MOST_LISTED
                ? FileVisitResult.CONTINUE
                : FileVisitResult.TERMINATE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
            return FileVisitResult.CONTINUE;
          }
        });
    found.sort(Comparator.comparing(Entry::path));
    return found;
  }

  void requireRoom(String name, long bytes) {
    if (bytes > mostUploadBytes) {
      throw Refusal.tooLarge(
          Names.quote(name)
              + " is over the limit of "
              + mostUploadBytes / 1_000_000
              + " MB. Copy it into the folder yourself, or raise --max-upload.");
    }
  }

  /** The file appears whole or not at all, and takes another's place only if told to. */
  void store(String name, InputStream content, boolean replace) throws IOException {
    Path target = resolve(name);
    if (Files.isDirectory(target)) {
      throw Refusal.malformed(Names.quote(name) + " is a folder.");
    }
    Path draft = scratch().resolve("upload-" + UUID.randomUUID());
    try {
      long size = 0;
      try (OutputStream out = Files.newOutputStream(draft)) {
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = content.read(buffer)) >= 0; ) {
          size += read;
          requireRoom(name, size);
          out.write(buffer, 0, read);
        }
      }
      Files.createDirectories(requireNonNull(target.getParent()));
      if (replace) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } else if (!Files.exists(target) || Files.mismatch(draft, target) >= 0) {
        Files.move(draft, target);
      }
    } catch (FileAlreadyExistsException e) {
      throw Refusal.conflict("Another file is called " + Names.quote(name) + " already.");
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
