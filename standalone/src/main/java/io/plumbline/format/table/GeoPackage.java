package io.plumbline.format.table;

import io.plumbline.format.common.CrsCodes;
import io.plumbline.format.common.ReadOptions;
import io.plumbline.job.BadInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/** Reads a layer of points, or a plain table, from an OGC GeoPackage. */
public final class GeoPackage {
    /** The bytes of a geometry's envelope, by the code in its flags. */
    private static final int[] ENVELOPES = {0, 32, 48, 48, 64};

    private static final int WKB_POINT = 1;
    private static final int WKB_MULTIPOINT = 4;

    /** A view can compute for ever; a table takes far fewer of SQLite's steps than this for each of its bytes. */
    private static final int STEPS_PER_BYTE = 100;

    private static final int STEPS_PER_CALL = 10_000;

    private record Geometries(String column, int system) {}

    private GeoPackage() {}

    static String quoted(String name) {
        return "\"" + name.replace("\"", "\"\"").replace('\0', ' ') + "\"";
    }

    static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri();
    }

    public static SimpleFeatureCollection read(Path file, ReadOptions options, List<String> guesses)
            throws IOException {
        try (Connection database = open(file)) {
            List<String> layers = layers(database, "features");
            if (layers.isEmpty() || !options.layer().isEmpty()) {
                layers.addAll(layers(database, "attributes"));
            }
            String layer = options.choose(layers, "layer");
            Optional<Geometries> geometries =
                    layers(database, "features").contains(layer) ? geometries(database, layer) : Optional.empty();
            FeatureTable table = new FeatureTable(options, guesses);
            readRows(database, layer, geometries.map(Geometries::column).orElse(""), table);
            return table.withGivenRoles()
                    .build(
                            geometries.isEmpty() || options.crs() != null
                                    ? null
                                    : crs(database, geometries.get().system, options, guesses));
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    /** Whether it has nothing but rasters. */
    public static boolean holdsRasters(Path file) throws IOException {
        try (Connection database = open(file)) {
            return layers(database, "features").isEmpty()
                    && layers(database, "attributes").isEmpty();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    private static Connection open(Path file) throws IOException, SQLException {
        SQLiteConfig settings = new SQLiteConfig();
        settings.setReadOnly(true);
        long size = Files.size(file) + (Files.exists(Path.of(file + "-wal")) ? Files.size(Path.of(file + "-wal")) : 0);
        Connection database = settings.createConnection(url(file));
        database.unwrap(SQLiteConnection.class)
                .setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int) Math.min(size, 1 << 24));
        ProgressHandler.setHandler(database, STEPS_PER_CALL, new ProgressHandler() {
            private long steps;

            @Override
            protected int progress() {
                steps += STEPS_PER_CALL;
                return steps > STEPS_PER_BYTE * size ? 1 : 0;
            }
        });
        return database;
    }

    private static List<String> layers(Connection database, String kind) throws SQLException {
        List<String> names = new ArrayList<>();
        try (PreparedStatement query = database.prepareStatement(
                "SELECT table_name FROM gpkg_contents WHERE data_type = ? ORDER BY 1 LIMIT 10000")) {
            query.setString(1, kind);
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    names.add(rows.getString(1));
                }
            }
        }
        return names;
    }

    private static Optional<Geometries> geometries(Connection database, String layer) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "SELECT column_name, srs_id FROM gpkg_geometry_columns WHERE table_name = ?")) {
            query.setString(1, layer);
            try (ResultSet rows = query.executeQuery()) {
                return rows.next() ? Optional.of(new Geometries(rows.getString(1), rows.getInt(2))) : Optional.empty();
            }
        }
    }

    private static @Nullable CoordinateReferenceSystem crs(
            Connection database, int system, ReadOptions options, List<String> guesses) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(
                "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?")) {
            query.setInt(1, system);
            try (ResultSet row = query.executeQuery()) {
                // The standard keeps 0 and -1 for CRSs that are not known.
                if (system <= 0 || !row.next()) {
                    return null;
                }
                return "EPSG".equalsIgnoreCase(row.getString(1))
                        ? CrsCodes.parse("EPSG:" + row.getInt(2))
                        : CrsCodes.ofFile(row.getString(3), guesses);
            }
        } catch (BadInputException e) {
            throw new BadInputException(
                    "its CRS cannot be read; name it with " + options.option("Crs") + ", such as EPSG:32632.", e);
        }
    }

    private static void readRows(Connection database, String layer, String geometry, FeatureTable table)
            throws SQLException {
        try (Statement query = database.createStatement();
                ResultSet rows = query.executeQuery("SELECT * FROM " + quoted(layer))) {
            ResultSetMetaData columns = rows.getMetaData();
            List<Integer> attributes = new ArrayList<>();
            List<Boolean> flags = new ArrayList<>();
            for (int i = 1; i <= columns.getColumnCount(); i++) {
                String name = columns.getColumnName(i);
                boolean rowNumber = i == 1
                        && name.matches("(?i)(ogc_)?fid(_\\d+)?")
                        && columns.getColumnTypeName(i).equalsIgnoreCase("INTEGER");
                if (!rowNumber && !name.equalsIgnoreCase(geometry)) {
                    attributes.add(i);
                    flags.add(columns.getColumnTypeName(i).equalsIgnoreCase("BOOLEAN"));
                    table.addColumn(name);
                }
            }
            Object[] cells = new Object[attributes.size()];
            while (rows.next()) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = value(rows.getObject(attributes.get(i)), flags.get(i));
                }
                byte[] blob = geometry.isEmpty() ? null : rows.getBytes(geometry);
                if (blob != null && table.wantsPolygons()) {
                    table.addPolygon(Polygons.ofBinary(
                            ByteBuffer.wrap(blob).position(8 + ENVELOPES[(blob[3] >> 1) & 7])));
                } else {
                    table.addFeature(
                            i -> cells[i], blob == null ? new double[0] : point(ByteBuffer.wrap(blob), table), null);
                }
            }
        }
    }

    private static @Nullable Object value(@Nullable Object cell, boolean flag) {
        if (cell instanceof Number number && Double.isFinite(number.doubleValue())) {
            return flag ? (Object) (number.intValue() != 0) : PointRows.decimal(new BigDecimal(number.toString()));
        }
        return cell instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : cell;
    }

    /** A header, an envelope, and ISO's well-known binary, whose types count Z as 1000, M as 2000 and both as 3000. */
    private static double[] point(ByteBuffer blob, FeatureTable table) {
        int flags = blob.get(3);
        if ((flags & 0x10) != 0) {
            return new double[0];
        }
        blob.position(8 + ENVELOPES[(flags >> 1) & 7]);
        int type = type(blob);
        if (type % 1000 == WKB_MULTIPOINT && blob.getInt() == 1) {
            type = type(blob);
        }
        if (type % 1000 != WKB_POINT) {
            throw table.notAPoint();
        }
        return new double[] {blob.getDouble(), blob.getDouble(), type / 1000 % 2 == 1 ? blob.getDouble() : Double.NaN};
    }

    private static int type(ByteBuffer blob) {
        return blob.order(blob.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }
}
