cbuffer Camera {
    float yaw;
    float pitch;
    float range;
};

float3 paint() {
    return 100 * float3(1 + yaw, 1 + pitch, range);
}
