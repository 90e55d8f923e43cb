microhttpd = dependency('libmicrohttpd', version: '>= 0.9.75')
deflate = dependency('libdeflate')
threads = dependency('threads')

assets = custom_target(
  'assets',
  output: 'static.c',
  depfile: 'static.d',
  command: ['sh', files('embed.sh'), meson.project_source_root() / 'static', '@OUTPUT@', '@DEPFILE@'],
)

http_sources = files(
  'assets.c',
  'net/connection.c',
  'net/event_loop.c',
  'net/inbox.c',
  'net/lingering_close.c',
  'net/timeouts.c',
  'protocol/cors.c',
  'protocol/etag.c',
  'protocol/gzip.c',
  'protocol/url.c',
  'report/log.c',
  'report/metrics.c',
  'request/admit.c',
  'request/exchange.c',
  'request/headers.c',
  'request/response_write.c',
  'response.c',
  'routes.c',
  'server.c',
  'service.c',
  'setup/help.c',
  'setup/option_table.c',
  'setup/option_value.c',
  'setup/options.c',
  'setup/socket.c',
  'setup/system_limits.c',
  'setup/token.c',
  'work/crash.c',
  'work/dispatch.c',
  'work/memory_quota.c',
  'work/thread.c',
  'work/thread_pool.c',
)
http_dependencies = [api_dep, microhttpd, deflate, threads]
http_library = static_library(
  'tweend-http',
  http_sources,
  assets,
  dependencies: http_dependencies,
  build_by_default: false,
)
http_dep = declare_dependency(link_with: http_library, dependencies: http_dependencies)
