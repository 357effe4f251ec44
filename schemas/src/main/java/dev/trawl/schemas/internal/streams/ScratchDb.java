package dev.trawl.schemas.internal.streams;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteOptions;

/** A small RocksDB that starts empty and is deleted on closing, so it needs no log of its own. */
final class ScratchDb implements AutoCloseable {
    static {
        RocksDB.loadLibrary();
    }

    private static final Options OPTIONS = new Options()
            .setCreateIfMissing(true)
            .setWriteBufferSize(2 << 20)
            .setAllowFAllocate(false)
            .setAvoidFlushDuringShutdown(true)
            .setCompressionType(CompressionType.LZ4_COMPRESSION)
            .setTableFormatConfig(new BlockBasedTableConfig()
                    .setBlockCache(new LRUCache(8 << 20))
                    .setFilterPolicy(new BloomFilter()));
    private static final WriteOptions UNLOGGED = new WriteOptions().setDisableWAL(true);

    private final String path;
    private final RocksDB db;

    ScratchDb(Path folder) {
        path = folder.toString();
        try {
            Files.createDirectories(folder);
            RocksDB.destroyDB(path, OPTIONS);
            db = RocksDB.open(OPTIONS, path);
        } catch (IOException | RocksDBException e) {
            throw failure(e);
        }
    }

    byte @Nullable [] get(byte[] key) {
        try {
            return db.get(key);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    /** Null deletes. */
    void put(byte[] key, byte @Nullable [] value) {
        try {
            if (value == null) {
                db.delete(UNLOGGED, key);
            } else {
                db.put(UNLOGGED, key, value);
            }
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    /** The first entries at or after a key. */
    List<Map.Entry<byte[], byte[]>> read(byte[] from, int limit) {
        List<Map.Entry<byte[], byte[]>> entries = new ArrayList<>();
        try (RocksIterator cursor = db.newIterator()) {
            for (cursor.seek(from); cursor.isValid() && entries.size() < limit; cursor.next()) {
                entries.add(Map.entry(cursor.key(), cursor.value()));
            }
            cursor.status();
            return entries;
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    long size() {
        try {
            return db.getLongProperty("rocksdb.estimate-num-keys");
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        db.close();
        try {
            RocksDB.destroyDB(path, OPTIONS);
        } catch (RocksDBException e) {
            throw failure(e);
        }
    }

    private ProcessorStateException failure(Exception cause) {
        return new ProcessorStateException("Cannot use " + path + ": " + cause.getMessage(), cause);
    }
}
