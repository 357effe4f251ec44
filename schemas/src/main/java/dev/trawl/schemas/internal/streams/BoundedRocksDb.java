package dev.trawl.schemas.internal.streams;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.WriteBufferManager;

/** Each partition of each store is a RocksDB with 100 MB of its own. This makes all of them share one budget. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    private static final Cache CACHE = new LRUCache(128 << 20);
    private static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(96 << 20, CACHE);

    @Override
    public void setConfig(String store, Options options, Map<String, Object> configs) {
        options.setTableFormatConfig(((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(CACHE));
        options.setWriteBufferManager(WRITE_BUFFERS);
        options.setWriteBufferSize(4 << 20);
        // Otherwise each store sets aside megabytes of disk that it may never use.
        options.setAllowFAllocate(false);
    }

    /** The cache is shared, and lives as long as the process. */
    @Override
    public void close(String store, Options options) {}
}
