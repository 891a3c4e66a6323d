* Include this file in place of pinchtree.h, or before it. It holds that header, and tables of reduced
* integrals, so that ptReduce needs no Python. ptWriteLibrary wrote it.
#ifdef `ptProtocol'
  #message pinchtree: include one library only, and before pinchtree.h.
  #terminate 1
#endif
