# program(NAME FILE ARGUMENTS...) compiles shaders/FILE.hlsl, for `program("NAME")` in the tests.
macro(program name file)
    tern_add_shaders(tern_conformance_fixture shaders/${file}.hlsl NAME ${name} ${ARGN})
    list(APPEND programs ${name})
endmacro()

program(depthOnly fill VS atDepth)
foreach(name fill fillTwo fillUint fillInt fillDepth fillUnlessLeft fillTwoTargets fillSecondTarget fillEightTargets
        sampleNumber)
    program(${name} fill VS atDepth PS ${name})
endforeach()

foreach(name smoothColor pixelPosition facing derivatives)
    program(${name} vertices VS smoothVertex PS ${name})
endforeach()
program(flatColor vertices VS flatVertex PS flatColor)
program(modes vertices VS modesVertex PS modes)
program(clipped vertices VS clippedVertex PS smoothColor)
program(identifiers identifiers VS place PS show)

foreach(domain quad triangle)
    set(stages VS passOn HS ${domain}Hull DS ${domain}Domain PS shade)
    program(${domain}Clockwise stages ${stages} DEFINES CLOCKWISE=1)
    program(${domain}CounterClockwise stages ${stages})
endforeach()
program(grow stages VS passOn GS grow PS shade)
program(lastColor stages VS passOn GS lastColor PS shade)

foreach(name sample2D sampleArray sampleCube sampleCubeArray sample3D sampleOffset sampleEach sampleFootprint gather
        load2D loadUint loadInt loadSample compare2D compareArray compareCube compareCubeArray compareAndRead pairings
        dimensions copyByUv copyByPosition addOne)
    program(${name} probe VS fullScreen PS ${name})
endforeach()

foreach(name readFloat readUint readInt readPair readMatrices readSixteen)
    program(${name} attributes VS ${name} PS shade)
endforeach()
program(reordered linking VS produce PS reordered)
program(subset linking VS produce PS subset)
program(numberedRegisters registers CS collect DEFINES NUMBERED=1)
program(noRegisters registers CS collect)
program(matrices matrices CS collect)

foreach(name moveParticles copyWords doubleAndAdd measure readTable numberThreads sumThreads)
    program(${name} buffers CS ${name})
endforeach()
program(showSources buffers VS fullScreen PS showSources)
program(countPixels buffers VS fullScreen PS countPixels)
program(pull buffers VS pull PS showPulled)
program(countVertices buffers VS countVertices)
program(countGivenPixels buffers VS passPosition PS countPixels)

foreach(name writeFloat writeUint writeInt writeLayers writeVolume count shrink)
    program(${name} writable CS ${name})
endforeach()
program(writePixels writable VS fullScreen PS writePixels)

program(showConstants constants VS fullScreen PS showConstants)
program(showConstantsPlusOne constants VS fullScreen PS showConstantsPlusOne)
program(listConstants constants CS listConstants)

program(randomPlain random VS place PS plain)
program(randomTextured random VS place PS textured)
program(randomStir random CS stir)
