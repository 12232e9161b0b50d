include(${PROJECT_SOURCE_DIR}/cmake/Codecs.cmake)

borderline_add_layer(decode
  decode.cpp decoding_filter.cpp signatures.cpp sniffer.cpp
  decompressor.cpp pipeline.cpp prefetcher.cpp input_buffer.cpp
  bzip2.cpp gzip.cpp inflater_${BORDERLINE_INFLATER}.cpp lz4.cpp lzma.cpp lzw.cpp xz.cpp zstd.cpp
  transcoder.cpp encoding_family.cpp iconv_converter.cpp unicode_converter.cpp utf7_converter.cpp
  archive.cpp archive_signatures.cpp entry_reader.cpp libarchive.cpp sequential_archive.cpp
  seekable_bytes.cpp stored_reader.cpp zip_archive.cpp zip_directory.cpp)
target_include_directories(borderline_decode
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(borderline_decode
  PUBLIC borderline_support Boost::iostreams PRIVATE borderline_codecs)
