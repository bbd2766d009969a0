package io.plumbline.support;

import io.plumbline.job.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Excel files for tests. */
public final class Workbooks {
    private Workbooks() {}

    /** Writes CSV text into a sheet from cell B3 on, with a title above it, numbers as numbers, and shown to one decimal. */
    public static void addSheet(Workbook workbook, String name, String csv) {
        var sheet = workbook.createSheet(name);
        var rounded = workbook.createCellStyle();
        rounded.setDataFormat(workbook.createDataFormat().getFormat("0.0"));
        sheet.createRow(0).createCell(0).setCellValue("Campaign of 2024");
        int index = 2;
        for (String line : csv.lines().toList()) {
            var row = sheet.createRow(index++);
            String[] cells = line.split(",", -1);
            for (int i = 0; i < cells.length; i++) {
                var cell = row.createCell(i + 1);
                cell.setCellStyle(rounded);
                if (i > 0 && Text.parse(cells[i]).isPresent()) {
                    cell.setCellValue(Double.parseDouble(cells[i]));
                } else {
                    cell.setCellValue(cells[i]);
                }
            }
        }
    }

    /** XLS or XLSX, by the file's extension. */
    public static Path write(Path file, Consumer<Workbook> content) throws IOException {
        try (Workbook workbook = file.toString().endsWith("x") ? new XSSFWorkbook() : new HSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            content.accept(workbook);
            workbook.write(out);
        }
        return file;
    }
}
