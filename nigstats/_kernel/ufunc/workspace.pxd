"""The memory for a long call's columns. One piece of it is kept from call to call.

Under Wine and with musl, so large a piece goes back to the system when it is freed. Getting its pages again
would then take longer than the cdf of a thousand points.
"""

from libc.stdlib cimport free, malloc

cdef extern from *:
    """
    #include <atomic>
    static std::atomic<void*> spare_workspace{nullptr};
    """
    void* exchange_spare "spare_workspace.exchange"(void* memory) noexcept nogil


cdef inline void* take_workspace(size_t size) noexcept nogil:
    """The size is the same in every call. The result is NULL if memory has run out."""
    cdef void* memory = exchange_spare(NULL)
    return memory if memory != NULL else malloc(size)


cdef inline void return_workspace(void* memory) noexcept nogil:
    free(exchange_spare(memory))  # another thread may have left its own
