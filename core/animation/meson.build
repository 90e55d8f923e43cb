render_sources += files('layer.c', 'outline_channel.c')
