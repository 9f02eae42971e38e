package org.loadlab.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.loadlab.transforms.InputException;

/** Reads zip archives by their directory, which a truncated archive lacks. */
final class ZipEntries {
  private ZipEntries() {}

  static List<InputFile> list(InputFile archive) throws IOException {
    try (ZipFile zip = directory(archive)) {
      if (zip.getEntry("[Content_Types].xml") != null) {
        throw new InputException(
            "it is an Excel workbook or another Office file", "Save the sheet as CSV");
      }
      List<ZipArchiveEntry> entries =
          Collections.list(zip.getEntries()).stream()
              .filter(entry -> !entry.isDirectory() && InputFiles.isData(entry.getName()))
              .toList();
      long names = entries.stream().map(ZipArchiveEntry::getName).distinct().count();
      if (entries.isEmpty() || entries.size() > Limits.ENTRIES || names < entries.size()) {
        throw new InputException(
            "the archive holds " + entries.size() + " data files under " + names + " names",
            "Pack from 1 to " + Limits.ENTRIES + ", each under its own name");
      }
      if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum()
          > (double) Limits.mostUnpacked(archive.size())) {
        throw Limits.unpacksTooFar();
      }
      return entries.stream()
          .map(entry -> new InputFile(archive.path(), entry.getName(), archive.size()))
          .sorted(Comparator.comparing(InputFile::entry))
          .toList();
    }
  }

  static InputStream open(InputFile file) throws IOException {
    ZipFile zip = directory(file);
    ZipArchiveEntry entry = zip.getEntry(file.entry());
    if (entry == null || !zip.canReadEntryData(entry)) {
      zip.close();
      throw new InputException(
          "it is encrypted, or packed by an unknown method", "Unpack the archive yourself");
    }
    CheckedInputStream content = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
    return new Capped(content, entry.getSize()) {
      @Override
      protected void afterRead(int count) throws IOException {
        super.afterRead(count);
        if (count < 0 && content.getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("its checksum is wrong");
        }
      }

      @Override
      public void close() throws IOException {
        zip.close();
      }
    };
  }

  private static ZipFile directory(InputFile archive) throws IOException {
    SeekableByteChannel channel = archive.seekable();
    try {
      return ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
    } catch (IOException | IllegalArgumentException e) {
      channel.close();
      throw new IOException("the archive's directory is missing or wrong", e);
    }
  }
}
