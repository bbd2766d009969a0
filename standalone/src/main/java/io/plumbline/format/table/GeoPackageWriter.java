package io.plumbline.format.table;

import io.plumbline.coverage.data.Area;
import io.plumbline.coverage.data.Crs;
import io.plumbline.coverage.data.Header;
import io.plumbline.coverage.data.PointResults;
import io.plumbline.coverage.data.Role;
import io.plumbline.format.common.CrsCodes;
import io.plumbline.job.Text;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.FilenameUtils;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** Writes points as an OGC GeoPackage 1.2 with one layer, which is named like the file. */
public final class GeoPackageWriter {
    /** The id of a CRS that the EPSG does not have. */
    private static final int OWN_SYSTEM = 100_000;

    private static final String SCHEMA = """
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
          organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
          description TEXT);
        CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
          identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
          srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
          column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
          srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name));
        INSERT INTO gpkg_spatial_ref_sys VALUES ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL);""";

    private GeoPackageWriter() {}

    /** Returns a remark for each column that had to be renamed. */
    public static List<String> write(SimpleFeatureCollection features, Path file) throws IOException {
        PointRows rows = new PointRows(features);
        String layer = FilenameUtils.getBaseName(file.toString()).replaceFirst("(?i)^(?=gpkg|sqlite_|$)", "points_");
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> remarks = new ArrayList<>();
        List<String> types = rows.names().stream().map(name -> type(rows, name)).toList();
        List<String> columns = new ArrayList<>();
        for (String name : rows.names()) {
            String free = PointResults.free(nameWithoutCase(name, rows.names()), taken);
            if (!free.equals(name)) {
                remarks.add("this format ignores case, so the column " + Text.quote(name) + " is named "
                        + Text.quote(free) + ".");
            }
            columns.add(", " + GeoPackage.quoted(free) + " " + types.get(columns.size()));
        }
        String geometry = PointResults.free("geom", taken);
        int system = rows.crs().epsg().orElse(OWN_SYSTEM);
        SQLiteConfig settings = new SQLiteConfig();
        settings.setJournalMode(SQLiteConfig.JournalMode.OFF);
        Files.deleteIfExists(file);
        try (Connection database = settings.createConnection(GeoPackage.url(file));
                Statement statement = database.createStatement()) {
            database.setAutoCommit(false);
            statement.executeUpdate(SCHEMA);
            statement.executeUpdate("CREATE TABLE " + GeoPackage.quoted(layer) + " (" + PointResults.free("fid", taken)
                    + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, " + geometry + " POINT" + String.join("", columns)
                    + ")");
            addSystem(database, Crs.WGS84, 4326);
            addSystem(database, rows.crs(), system);
            Area area = addRows(database, layer, rows, types, system);
            insert(
                    database,
                    "gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)",
                    layer,
                    "features",
                    layer,
                    area.west(),
                    area.south(),
                    area.east(),
                    area.north(),
                    system);
            insert(database, "gpkg_geometry_columns", layer, geometry, "POINT", system, rows.hasHeights() ? 2 : 0, 0);
            database.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
        return remarks;
    }

    /** Columns that only case tells apart, as it does h and H, get the names of their roles. */
    private static String nameWithoutCase(String name, List<String> names) {
        Header header = Header.of(name);
        boolean clashes = names.stream()
                .anyMatch(
                        other -> !other.equals(name) && Header.of(other).name().equalsIgnoreCase(header.name()));
        Optional<Role> role =
                clashes && header.name().equalsIgnoreCase("h") ? Role.recognise(name, names) : Optional.empty();
        return role.isPresent() ? new ColumnRoles.Given(role, header.unit()).header() : name;
    }

    private static String type(PointRows rows, String name) {
        List<Object> values = rows.features().stream()
                .map(feature -> feature.getAttribute(name))
                .filter(Objects::nonNull)
                .toList();
        if (values.stream().allMatch(Number.class::isInstance)) {
            return !values.isEmpty()
                            && values.stream()
                                    .allMatch(value -> value instanceof BigDecimal number
                                            && number.scale() == 0
                                            && number.precision() < 19)
                    ? "INTEGER"
                    : "REAL";
        }
        return values.stream().allMatch(Boolean.class::isInstance) ? "BOOLEAN" : "TEXT";
    }

    private static void addSystem(Connection database, Crs crs, int id) throws SQLException {
        insert(
                database,
                "gpkg_spatial_ref_sys",
                crs.system().getName().getCode(),
                id,
                id == OWN_SYSTEM ? "NONE" : "EPSG",
                id,
                CrsCodes.toWkt(crs.system()),
                "");
    }

    private static void insert(Connection database, String table, Object... values) throws SQLException {
        try (PreparedStatement insert = database.prepareStatement(
                "INSERT OR IGNORE INTO " + table + " VALUES (?" + ", ?".repeat(values.length - 1) + ")")) {
            for (int i = 0; i < values.length; i++) {
                insert.setObject(i + 1, values[i]);
            }
            insert.executeUpdate();
        }
    }

    private static Area addRows(Connection database, String layer, PointRows rows, List<String> types, int system)
            throws SQLException {
        List<double[]> points = new ArrayList<>();
        try (PreparedStatement insert = database.prepareStatement(
                "INSERT INTO " + GeoPackage.quoted(layer) + " VALUES (NULL, ?" + ", ?".repeat(types.size()) + ")")) {
            for (SimpleFeature feature : rows.features()) {
                double[] point = rows.point(feature);
                insert.setBytes(1, point.length == 0 ? null : blob(point, system));
                if (point.length > 0) {
                    points.add(point);
                }
                for (int i = 0; i < types.size(); i++) {
                    insert.setObject(
                            i + 2, value(feature.getAttribute(rows.names().get(i)), types.get(i)));
                }
                insert.executeUpdate();
            }
        }
        return points.isEmpty()
                ? new Area(Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                : Area.around(points.stream());
    }

    private static @Nullable Object value(@Nullable Object value, String type) {
        if (value == null || type.equals("BOOLEAN")) {
            return value;
        }
        String text = PointRows.text(value);
        return switch (type) {
            case "INTEGER" -> Long.valueOf(text);
            case "REAL" -> Double.valueOf(text);
            default -> text;
        };
    }

    /** "GP", version 0, little-endian with no envelope, the CRS; then the point as ISO's well-known binary. */
    private static byte[] blob(double[] point, int system) {
        ByteBuffer blob = ByteBuffer.allocate(13 + 8 * point.length).order(ByteOrder.LITTLE_ENDIAN);
        blob.put(new byte[] {'G', 'P', 0, 1}).putInt(system).put((byte) 1).putInt(point.length > 2 ? 1001 : 1);
        Arrays.stream(point).forEach(blob::putDouble);
        return blob.array();
    }
}
