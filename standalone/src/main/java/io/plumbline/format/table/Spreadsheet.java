package io.plumbline.format.table;

import io.plumbline.coverage.data.Role;
import io.plumbline.coverage.data.Table;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.format.common.XmlInput;
import io.plumbline.job.BadInputException;
import io.plumbline.job.Memory;
import io.plumbline.job.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.NumberToTextConverter;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.usermodel.XSSFComment;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Excel's workbooks, through Apache POI. A number is read as it is stored, not as it is shown, and a formula by its last result. */
public final class Spreadsheet {
    private static final int MOST_COLUMNS = 16384;

    private Spreadsheet() {}

    public static SimpleFeatureCollection readXlsx(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        Map<String, Cells> sheets = new LinkedHashMap<>();
        try {
            OPCPackage workbook = OPCPackage.open(file.toFile(), PackageAccess.READ);
            try {
                XSSFReader reader = new XSSFReader(workbook);
                var strings = new ReadOnlySharedStringsTable(workbook, false);
                var styles = reader.getStylesTable();
                StoredValues values = new StoredValues(countsFrom1904(reader));
                for (XSSFReader.SheetIterator each = reader.getSheetIterator(); each.hasNext(); ) {
                    try (InputStream in = each.next()) {
                        Cells cells = new Cells(values);
                        XMLReader xml = XMLHelper.newXMLReader();
                        xml.setContentHandler(new XSSFSheetXMLHandler(styles, strings, cells, values, false));
                        xml.parse(new InputSource(in));
                        sheets.put(each.getSheetName(), cells);
                    }
                }
            } finally {
                workbook.revert();
            }
        } catch (OpenXML4JException | SAXException | ParserConfigurationException e) {
            throw new IOException(e);
        }
        return read(sheets, options, guesses);
    }

    private static boolean countsFrom1904(XSSFReader reader) throws IOException, OpenXML4JException {
        try (InputStream in = reader.getWorkbookData()) {
            return XmlInput.child(XmlInput.parse(in), "workbookPr")
                    .filter(own -> own.getAttribute("date1904").matches("1|true"))
                    .isPresent();
        }
    }

    public static SimpleFeatureCollection readXls(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        Memory.require((double) Files.size(file), 20, "the workbook", "save the sheet as CSV");
        Map<String, Cells> sheets = new LinkedHashMap<>();
        try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true)) {
            if (container.getRoot().hasEntry("EncryptedPackage")) {
                throw new BadInputException("it is locked with a password; save it without one.");
            }
            try (HSSFWorkbook workbook = new HSSFWorkbook(container)) {
                StoredValues values =
                        new StoredValues(workbook.getInternalWorkbook().isUsing1904DateWindowing());
                for (Sheet sheet : workbook) {
                    Cells cells = new Cells(values);
                    sheet.forEach(row -> {
                        cells.startRow(row.getRowNum());
                        row.forEach(cell -> cells.set(cell.getColumnIndex(), values.text(cell)));
                        cells.endRow(row.getRowNum());
                    });
                    sheets.put(sheet.getSheetName(), cells);
                }
            }
        }
        return read(sheets, options, guesses);
    }

    /** Of several sheets, those count that name coordinates; failing such, those with numbers. */
    private static SimpleFeatureCollection read(Map<String, Cells> sheets, ReadOptions options, List<String> guesses)
            throws IOException {
        List<String> names = List.copyOf(sheets.keySet());
        for (Predicate<Row> test :
                List.<Predicate<Row>>of(Row::hasCoordinates, row -> Role.locate(Role.among(row.filled())))) {
            List<String> passed = names.stream()
                    .filter(name -> Objects.requireNonNull(sheets.get(name)).rows.stream()
                            .limit(Layout.SAMPLE)
                            .anyMatch(test))
                    .toList();
            names = passed.isEmpty() || !options.layer().isEmpty() ? names : passed;
        }
        String name = options.choose(names, "sheet");
        if (options.layer().isEmpty()
                && sheets.values().stream()
                                .filter(cells -> !cells.rows.isEmpty())
                                .count()
                        > 1) {
            guesses.add(
                    "the sheet " + Text.quote(name) + " was read; " + options.option("Layer") + " chooses another.");
        }
        return RowTable.read(Objects.requireNonNull(sheets.get(name)), options, guesses);
    }

    /** Numbers with all their digits, dates as ISO 8601 has them, and ids with the zeros that their format shows. */
    private static final class StoredValues extends DataFormatter {
        private static final Pattern HEMISPHERE = Pattern.compile("[^;]*[\"\\\\][ °]*([NSEW])\"?");

        /** The numbers that it gave and that could be taken for thousands. */
        private final Set<String> likeThousands = new HashSet<>();

        private final boolean from1904;

        StoredValues(boolean from1904) {
            super(Locale.ROOT);
            this.from1904 = from1904;
        }

        @Override
        public String formatRawCellContents(double value, int index, String format) {
            Matcher hemisphere = HEMISPHERE.matcher(format);
            String letter = hemisphere.matches() ? hemisphere.group(1) : "";
            // Angles are often kept as durations, to be shown as degrees, minutes and seconds.
            if (format.matches("(?i).*\\[h+].*")) {
                long micro = Math.round(Math.abs(value) * 86_400e6);
                return String.format(
                        Locale.ROOT,
                        "%s%d:%02d:%09.6f%s",
                        value < 0 ? "-" : "",
                        micro / 3_600_000_000L,
                        micro / 60_000_000 % 60,
                        micro % 60_000_000 / 1e6,
                        letter);
            }
            if (DateUtil.isADateFormat(index, format) && DateUtil.isValidExcelDate(value)) {
                LocalDateTime time = DateUtil.getLocalDateTime(value, from1904, true);
                return (value < 1 ? time.toLocalTime() : value == Math.rint(value) ? time.toLocalDate() : time)
                        .toString();
            }
            String text = NumberToTextConverter.toText(value) + letter;
            if (text.length() <= 8 && text.indexOf('.') == text.length() - 4) {
                likeThousands.add(text);
            }
            return format.matches("0{2,20}") && StringUtils.isNumeric(text)
                    ? StringUtils.leftPad(text, format.length(), '0')
                    : text;
        }

        String text(Cell cell) {
            return switch (cell.getCellType() == CellType.FORMULA
                    ? cell.getCachedFormulaResultType()
                    : cell.getCellType()) {
                case NUMERIC ->
                    formatRawCellContents(
                            cell.getNumericCellValue(),
                            cell.getCellStyle().getDataFormat(),
                            Objects.toString(cell.getCellStyle().getDataFormatString(), ""));
                case STRING -> cell.getStringCellValue();
                case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
                case ERROR ->
                    "ERROR:" + FormulaError.forInt(cell.getErrorCellValue()).getString();
                default -> "";
            };
        }
    }

    /** The rows of one sheet that have anything in them, with an empty one for each gap. */
    private static final class Cells implements Rows, XSSFSheetXMLHandler.SheetContentsHandler {
        private final List<Row> rows = new ArrayList<>();
        private final List<String> current = new ArrayList<>();
        private final StoredValues values;
        private long count;

        Cells(StoredValues values) {
            this.values = values;
        }

        @Override
        public boolean isStored(String cell) {
            return values.likeThousands.contains(cell);
        }

        @Override
        public void startRow(int row) {
            current.clear();
        }

        @Override
        public void cell(@Nullable String reference, @Nullable String text, @Nullable XSSFComment comment) {
            set(reference == null ? current.size() : new CellReference(reference).getCol(), Objects.toString(text, ""));
        }

        void set(int column, String text) {
            if (!text.isBlank()) {
                Objects.checkIndex(column, MOST_COLUMNS);
                while (current.size() <= column) {
                    current.add("");
                }
                current.set(column, Separator.trim(text).replace("ERROR:#N/A", "#N/A"));
            }
        }

        @Override
        public void endRow(int row) {
            count += current.size();
            Memory.require((double) count, 200, "the sheet", "cut it to the region that you need");
            if (!current.isEmpty()) {
                if (!rows.isEmpty() && rows.get(rows.size() - 1).line() < row) {
                    rows.add(new Row(row, List.of(), false, false));
                }
                rows.add(new Row(
                        row + 1L,
                        List.copyOf(current),
                        Row.isComment(current.get(0)) && !Table.isEmpty(current.get(0)),
                        false));
            }
        }

        @Override
        public Stream<Row> open() {
            return rows.stream();
        }

        @Override
        public boolean isSheet() {
            return true;
        }

        @Override
        public boolean hasDecimalCommas() {
            return false;
        }
    }
}
