package org.loadlab.pipelines.inspect;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.loadlab.io.file.InputFiles;
import org.loadlab.io.file.JdbcUrl;

/**
 * How a study that is saved in a folder names a file, so that the two can be moved together.
 *
 * @param folder the study's, as an absolute path; or null if that is not known, or is no local one
 */
record StudyPaths(@Nullable Path folder) {
  /** Relative where that is sure to lead to the file, and otherwise absolute. */
  String written(String path) {
    if (JdbcUrl.is(path)) {
      JdbcUrl url = new JdbcUrl(path);
      return url.sqliteFile().map(file -> url.withSqliteFile(written(file)).written()).orElse(path);
    }
    if (InputFiles.isRemote(path)) {
      return path;
    }
    Path file = Path.of(path).toAbsolutePath().normalize();
    if (folder == null || !(file.startsWith(folder) || isNear(folder, file))) {
      return file.toString();
    }
    String relative = folder.relativize(file).toString().replace(File.separatorChar, '/');
    // A study would take such a start for the home folder, or for a URL.
    return relative.isEmpty()
        ? "."
        : relative.matches("(?s)~.*|[^/]*:.*") ? "./" + relative : relative;
  }

  /** A way up through the root says nothing more, and one up from a link has two meanings. */
  private static boolean isNear(Path folder, Path file) {
    return folder.getNameCount() > 0
        && file.startsWith(requireNonNull(folder.getRoot()).resolve(folder.getName(0)))
        && Stream.iterate(folder, up -> !file.startsWith(up), up -> requireNonNull(up.getParent()))
            .noneMatch(Files::isSymbolicLink);
  }
}
