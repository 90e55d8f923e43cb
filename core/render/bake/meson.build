render_sources += files(
  'bake.c',
  'bake_cost.c',
  'channel.c',
  'cubic_fit.c',
  'key_text.c',
  'keyframe_fit.c',
  'outline_fit.c',
  'rigid_transform.c',
  'sampler.c',
)
