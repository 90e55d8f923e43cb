maths_sources += files(
  'cost.c',
  'morph.c',
  'order.c',
  'pairing.c',
  'plan.c',
  'polar.c',
  'ring.c',
  'shape.c',
  'strands.c',
  'sweep.c',
)
