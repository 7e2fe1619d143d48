py.install_sources('__init__.py', 'fits.pyi', subdir: 'nigstats/_fit/search')

# -O3 would double the time to compile it, and gain nothing.
py.extension_module(
  'fits',
  'fits.pyx',
  include_directories: kernel_headers,
  cpp_args: get_option('optimization') == '3' ? cpp.get_supported_arguments('-O2') : [],
  override_options: ['cython_language=cpp'],
  subdir: 'nigstats/_fit/search',
  install: true,
)
