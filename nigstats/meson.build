py.install_sources(
  '__init__.py',
  'py.typed',
  subdir: 'nigstats',
)

subdir('_kernel')
